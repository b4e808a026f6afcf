uses = [
  db,
  dependency('libcurl'),
  dependency('libmicrohttpd'),
  dependency('gnutls'),
  dependency('threads'),
]
library = static_library(
  'sync',
  files(
    'authority.c',
    'background.c',
    'carriers.c',
    'client.c',
    'courier.c',
    'https.c',
    'invitation.c',
    'protocol.c',
    'server.c',
  ),
  include_directories: root,
  dependencies: uses,
)
sync = declare_dependency(link_with: library, include_directories: root, dependencies: uses)
