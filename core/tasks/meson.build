core_sources += files(
  'tasks.c',
  'unbilled.c',
)
