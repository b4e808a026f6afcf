core_sources += files(
  'counter.c',
  'daily.c',
  'join.c',
  'reread.c',
  'statement.c',
)
