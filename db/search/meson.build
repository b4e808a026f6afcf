search_sources = files(
  'near.c',
  'payments.c',
  'query.c',
  'words.c',
)
