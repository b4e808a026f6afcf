core_sources += files(
  'difference.c',
  'facts.c',
  'history.c',
  'scan_line.c',
  'tasks.c',
)
