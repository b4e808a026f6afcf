core_sources += files(
  'account.c',
  'checkpoint.c',
  'fold.c',
  'replay.c',
  'service.c',
  'steps.c',
  'unposted.c',
  'unsent.c',
)
