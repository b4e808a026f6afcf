core_sources += files(
  'bill.c',
  'compare.c',
  'correct.c',
  'dispute.c',
  'estimate.c',
  'look_back.c',
  'messages.c',
  'outage.c',
  'period.c',
)
