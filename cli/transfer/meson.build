transfer_sources = files(
  'export.c',
  'import.c',
  'import_rates.c',
  'import_usage.c',
  'price.c',
  'usage.c',
)
