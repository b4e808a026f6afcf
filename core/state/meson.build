core_sources += files(
  'account.c',
  'checkpoint.c',
  'deposit.c',
  'fold.c',
  'protection.c',
  'refund_checks.c',
  'replay.c',
  'service.c',
  'steps.c',
  'unposted.c',
  'unsent.c',
)
