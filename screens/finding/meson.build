screen_sources += files(
  'actions.c',
  'find.c',
  'help.c',
  'menu.c',
)
