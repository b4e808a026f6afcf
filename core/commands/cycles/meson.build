core_sources += files(
  'review.c',
  'route.c',
)
