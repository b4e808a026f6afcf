core_sources += files(
  'disconnect.c',
  'extend.c',
  'hold.c',
  'notice.c',
)
