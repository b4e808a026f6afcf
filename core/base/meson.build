core_sources += files(
  'arena.c',
  'date.c',
  'decimal.c',
  'error.c',
  'exact.c',
  'terms.c',
  'text.c',
)
