core_sources += files(
  'cashed.c',
  'deposit.c',
  'disconnect.c',
  'extend.c',
  'hold.c',
  'notice.c',
  'protect.c',
  'write_off.c',
)
