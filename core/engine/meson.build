core_sources += files(
  'approval.c',
  'command.c',
  'decide.c',
  'limits.c',
  'relay.c',
)
