core_sources += files(
  'dates.c',
  'first_run.c',
  'setup.c',
)
