core_sources += files(
  'mailing.c',
  'state.c',
)
