screen_sources += files(
  'actions.c',
  'sync.c',
)
