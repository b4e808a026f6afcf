core_sources += files(
  'estimate.c',
  'look_back.c',
  'prepaid.c',
  'price.c',
  'printed.c',
  'reconcile.c',
  'review.c',
  'statement.c',
  'yearly.c',
)
