core_sources += files(
  'field.c',
  'pack.c',
  'spelling.c',
)
