core_sources += files(
  'customer.c',
  'demand.c',
  'intervals.c',
  'meter.c',
  'move.c',
  'net_metering.c',
  'preferences.c',
  'read.c',
)
