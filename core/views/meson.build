core_sources += files(
  'calls.c',
  'difference.c',
  'facts.c',
  'history.c',
  'scan_line.c',
  'tasks.c',
  'usage_chart.c',
)
subdir('paper')
