core_sources += files(
  'setup.c',
)
