core_sources += files(
  'calendar.c',
  'rulebook.c',
)
