core_sources += files(
  'history.c',
  'received.c',
  'shapes.c',
  'stored.c',
  'timeline.c',
  'usage.c',
)
