core_sources += files(
  'tasks.c',
)
