transfer_sources = files(
  'export.c',
  'export_journal.c',
  'import.c',
  'price.c',
  'usage.c',
)
