core_sources += files(
  'asks.c',
  'collection.c',
  'late.c',
  'plan_year.c',
  'prepaid.c',
  'replay.c',
  'standing.c',
)
