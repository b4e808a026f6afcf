core_sources += files(
  'state.c',
)
