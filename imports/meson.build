library = static_library(
  'imports',
  files(
    'doubts.c',
    'ids.c',
    'import.c',
    'layouts.c',
    'order.c',
    'payments.c',
    'preview.c',
    'rates.c',
    'reads.c',
    'returns.c',
    'rows.c',
    'usage.c',
  ),
  include_directories: root,
  dependencies: db,
)
imports = declare_dependency(link_with: library, include_directories: root, dependencies: db)
