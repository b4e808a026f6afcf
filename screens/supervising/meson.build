screen_sources += files(
  'actions.c',
  'audit.c',
  'forms.c',
  'queue.c',
  'reports.c',
)
