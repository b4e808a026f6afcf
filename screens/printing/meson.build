screen_sources += files(
  'actions.c',
  'documents.c',
  'preview.c',
)
