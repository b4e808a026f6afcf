subdir('paper')
subdir('transfer')
uses = [formats, dependency('sqlite3'), dependency('threads')]
library = static_library(
  'db',
  files(
    'apply.c',
    'bill_run.c',
    'centre.c',
    'check.c',
    'create.c',
    'daily.c',
    'deliveries.c',
    'derive.c',
    'facts.c',
    'journal.c',
    'load.c',
    'outbox.c',
    'records.c',
    'reports.c',
    'search.c',
    'sql.c',
    'store.c',
    'users.c',
  ),
  paper_sources,
  transfer_sources,
  include_directories: root,
  dependencies: uses,
)
db = declare_dependency(link_with: library, include_directories: root, dependencies: uses)
