core_sources += files(
  'account.c',
  'brief.c',
  'fold.c',
  'intervals.c',
  'past_bill.c',
)
