subdir('cycles')
subdir('collecting')
subdir('paper')
subdir('search')
subdir('transfer')
subdir('upgrade')
uses = [documents, dependency('sqlite3'), dependency('libpq'), dependency('threads')]
library = static_library(
  'db',
  files(
    'apply.c',
    'bill_run.c',
    'centre/backup.c',
    'centre/copies.c',
    'centre/deliveries.c',
    'centre/desks.c',
    'centre/exchange.c',
    'centre/held.c',
    'centre/mirror.c',
    'centre/parcels.c',
    'centre/postgres.c',
    'check.c',
    'clock.c',
    'create.c',
    'daily.c',
    'derive.c',
    'desk/lost.c',
    'desk/outbox.c',
    'desk/rebuild.c',
    'desk/round.c',
    'draft.c',
    'facts.c',
    'filings.c',
    'follow.c',
    'journal.c',
    'load.c',
    'records.c',
    'reports.c',
    'rosters.c',
    'serials.c',
    'setting_records.c',
    'sql.c',
    'store.c',
    'take_back.c',
    'turns.c',
    'users.c',
  ),
  cycle_sources,
  collecting_sources,
  paper_sources,
  search_sources,
  transfer_sources,
  upgrade_sources,
  include_directories: root,
  dependencies: uses,
)
db = declare_dependency(link_with: library, include_directories: root, dependencies: uses)
