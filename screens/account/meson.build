screen_sources += files(
  'account.c',
  'actions.c',
  'alerts.c',
  'caller.c',
  'options.c',
  'owed.c',
  'summary.c',
)
