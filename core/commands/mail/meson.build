core_sources += files(
  'stationery.c',
)
