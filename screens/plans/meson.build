screen_sources += files(
  'actions.c',
  'forms.c',
  'outlook.c',
)
