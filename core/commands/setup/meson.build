core_sources += files(
  'dates.c',
  'first_run.c',
  'layouts.c',
  'setup.c',
)
