core_sources += files(
  'correct.c',
  'join.c',
  'statement.c',
)
