screen_sources += files(
  'actions.c',
  'first_rows.c',
  'load.c',
  'mapping.c',
  'pick.c',
)
