core_sources += files(
  'field.c',
  'narrow.c',
  'pack.c',
  'spelling.c',
)
