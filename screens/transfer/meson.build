transfer_sources = files(
  'compare.c',
  'suspense.c',
  'usage.c',
)
