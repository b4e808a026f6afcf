documents_test_sources = files(
  'figures.c',
  'kinds.c',
  'output.c',
  'support.c',
  'templates.c',
)
