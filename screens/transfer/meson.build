transfer_sources = files(
  'usage.c',
)
