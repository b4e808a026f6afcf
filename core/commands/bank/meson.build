core_sources += files(
  'autopay.c',
  'deposits.c',
  'notices.c',
  'refunds.c',
)
