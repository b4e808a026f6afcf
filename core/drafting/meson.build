core_sources += files(
  'follow.c',
  'schedule.c',
  'sealed.c',
)
