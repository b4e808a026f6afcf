screen_sources += files(
  'actions.c',
  'forms.c',
  'guide.c',
  'rules.c',
)
