core_sources += files(
  'dates.c',
  'setup.c',
)
