core_sources += files(
  'cycling.c',
)
