screen_sources += files(
  'actions.c',
  'exceptions.c',
  'forms.c',
  'register.c',
  'steps.c',
)
