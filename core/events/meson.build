core_sources += files(
  'bank_events.c',
  'bank_postings.c',
  'call_events.c',
  'catalog.c',
  'codec.c',
  'customer_events.c',
  'event.c',
  'guard_events.c',
  'oversight.c',
  'postings.c',
  'taken_back.c',
)
