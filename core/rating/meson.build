rating_sources = files(
  'line.c',
  'pricing.c',
  'rate.c',
)
