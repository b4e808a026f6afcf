screen_sources += files(
  'actions.c',
  'documents.c',
  'email.c',
  'preview.c',
)
