core_sources += files(
  'line.c',
  'load.c',
  'pricing.c',
  'rate.c',
  'shape.c',
  'split.c',
  'timed.c',
)
