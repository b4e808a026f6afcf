uses = [utf8proc, dependency('ncursesw')]
library = static_library(
  'tui',
  files(
    'canvas.c',
    'chart.c',
    'editor.c',
    'keys.c',
    'terminal.c',
  ),
  include_directories: root,
  dependencies: uses,
)
tui = declare_dependency(link_with: library, include_directories: root, dependencies: uses)
