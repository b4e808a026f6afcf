screen_sources += files(
  'actions.c',
  'emergency.c',
  'forms.c',
  'unfinished.c',
)
