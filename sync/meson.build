uses = [
  db,
  dependency('libcurl', version: '>= 7.85.0'), # for CURLOPT_PROTOCOLS_STR
  dependency('libmicrohttpd'),
  dependency('gnutls'),
  dependency('threads'),
]
library = static_library(
  'sync',
  files(
    'centre/authority.c',
    'centre/health.c',
    'centre/listen.c',
    'centre/protocol.c',
    'centre/requests.c',
    'centre/server.c',
    'centre/workers.c',
    'desk/background.c',
    'desk/client.c',
    'desk/https.c',
    'joining/invitation.c',
    'notices/carriers.c',
    'notices/courier.c',
    'notices/emails.c',
    'notices/message.c',
    'wire/wire.c',
  ),
  include_directories: root,
  dependencies: uses,
)
sync = declare_dependency(link_with: library, include_directories: root, dependencies: uses)
