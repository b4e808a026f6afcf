screen_sources += files(
  'actions.c',
  'forms.c',
  'lists.c',
  'standing.c',
)
