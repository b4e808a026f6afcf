# The tables, which are built into the program. docs/storage.md says how to change them.
schema = files(
  'derived/accounts.sql',
  'derived/facts.sql',
  'derived/ids.sql',
  'derived/registers.sql',
  'derived/search.sql',
  'derived/tasks.sql',
  'lasting/journal.sql',
  'lasting/centre.sql',
  'lasting/desk.sql',
  'lasting/local.sql',
)
