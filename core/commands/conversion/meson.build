core_sources += files(
  'balances.c',
  'past_bills.c',
)
