core_sources += files(
  'banking.c',
  'state.c',
)
