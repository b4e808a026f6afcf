screen_sources += files(
  'actions.c',
  'compare.c',
  'usage.c',
)
