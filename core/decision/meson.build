core_sources += files(
  'decision.c',
  'sides.c',
)
