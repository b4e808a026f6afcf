core_sources += files(
  'payables.c',
)
