core_sources += files(
  'drawer.c',
  'income.c',
  'mail_batch.c',
  'receipt.c',
  'shortage.c',
  'void.c',
)
