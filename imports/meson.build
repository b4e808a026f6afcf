library = static_library(
  'imports',
  files(
    'import.c',
    'rates.c',
    'returns.c',
    'rows.c',
    'usage.c',
  ),
  include_directories: root,
  dependencies: db,
)
imports = declare_dependency(link_with: library, include_directories: root, dependencies: db)
