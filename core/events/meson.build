core_sources += files(
  'catalog.c',
  'event.c',
  'postings.c',
)
