core_sources += files(
  'audit.c',
  'balance.c',
  'banking.c',
  'calls.c',
  'changes.c',
  'command_words.c',
  'customer_words.c',
  'difference.c',
  'facts.c',
  'history.c',
  'scan_line.c',
  'usage_chart.c',
)
