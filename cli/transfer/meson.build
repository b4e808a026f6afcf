transfer_sources = files(
  'export.c',
  'export_journal.c',
  'import.c',
  'import_rates.c',
  'import_returns.c',
  'import_rows.c',
  'import_usage.c',
  'price.c',
  'usage.c',
)
