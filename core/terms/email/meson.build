core_sources += files(
  'emails.c',
)
