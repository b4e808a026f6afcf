core_sources += files(
  'close.c',
  'emergency.c',
  'pin.c',
)
