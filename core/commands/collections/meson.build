core_sources += files(
  'deposit.c',
  'disconnect.c',
  'extend.c',
  'hold.c',
  'notice.c',
  'protect.c',
  'write_off.c',
)
