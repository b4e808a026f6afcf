core_sources += files(
  'customer.c',
  'demand.c',
  'intervals.c',
  'meter.c',
  'move.c',
  'preferences.c',
  'read.c',
)
