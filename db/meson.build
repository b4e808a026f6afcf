subdir('paper')
subdir('transfer')
subdir('upgrade')
uses = [documents, dependency('sqlite3'), dependency('libpq'), dependency('threads')]
library = static_library(
  'db',
  files(
    'apply.c',
    'bill_run.c',
    'centre/backup.c',
    'centre/deliveries.c',
    'centre/desks.c',
    'centre/exchange.c',
    'centre/mirror.c',
    'centre/postgres.c',
    'check.c',
    'create.c',
    'daily.c',
    'derive.c',
    'desk/outbox.c',
    'desk/rebuild.c',
    'desk/round.c',
    'facts.c',
    'follow.c',
    'journal.c',
    'load.c',
    'records.c',
    'reports.c',
    'search.c',
    'sql.c',
    'store.c',
    'turns.c',
    'users.c',
  ),
  paper_sources,
  transfer_sources,
  upgrade_sources,
  include_directories: root,
  dependencies: uses,
)
db = declare_dependency(link_with: library, include_directories: root, dependencies: uses)
