screen_sources += files(
  'actions.c',
  'forms.c',
  'moving.c',
  'orders.c',
  'records.c',
)
