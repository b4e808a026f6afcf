core_sources += files(
  'decision.c',
)
