core_sources += files(
  'doubts.c',
  'find.c',
  'keys.c',
  'meters.c',
  'records.c',
)
