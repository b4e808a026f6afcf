core_sources += files(
  'close.c',
  'place.c',
)
