core_sources += files(
  'history.c',
  'shapes.c',
  'stored.c',
  'timeline.c',
  'usage.c',
)
