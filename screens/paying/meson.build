screen_sources += files(
  'actions.c',
  'forms.c',
  'suspense.c',
)
