core_sources += files(
  'agreement.c',
  'bills.c',
  'carried.c',
  'collection.c',
  'dispute.c',
  'epp.c',
  'late.c',
  'prepaid.c',
  'settle.c',
  'standing.c',
  'stored.c',
  'winter.c',
)
