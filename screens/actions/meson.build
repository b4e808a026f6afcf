screen_sources += files(
  'actions.c',
)
