core_sources += files(
  'disconnect.c',
  'hold.c',
  'notice.c',
)
