core_sources += files(
  'defer.c',
  'epp.c',
  'review.c',
  'spread.c',
)
