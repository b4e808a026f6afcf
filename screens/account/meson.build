screen_sources += files(
  'account.c',
  'actions.c',
  'alerts.c',
  'options.c',
  'owed.c',
  'summary.c',
)
