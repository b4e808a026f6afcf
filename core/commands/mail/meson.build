core_sources += files(
  'email.c',
  'stationery.c',
)
