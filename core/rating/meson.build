core_sources += files(
  'bank.c',
  'line.c',
  'load.c',
  'net.c',
  'pricing.c',
  'ratchet.c',
  'rate.c',
  'shape.c',
  'split.c',
  'timed.c',
)
