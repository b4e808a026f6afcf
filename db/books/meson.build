books_sources = files(
  'ledgers.c',
  'reading.c',
  'registers.c',
  'sales.c',
  'sheet.c',
  'statements.c',
  'ties.c',
)
