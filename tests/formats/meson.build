formats_test_sources = files(
  'files.c',
  'usage.c',
)
