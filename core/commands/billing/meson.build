core_sources += files(
  'bill.c',
  'cancel.c',
  'compare.c',
  'correct.c',
  'crossed.c',
  'dispute.c',
  'finding.c',
  'outage.c',
)
