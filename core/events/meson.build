core_sources += files(
  'call_events.c',
  'catalog.c',
  'event.c',
  'postings.c',
)
