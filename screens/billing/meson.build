screen_sources += files(
  'actions.c',
  'bill.c',
  'bills.c',
  'difference.c',
  'forms.c',
)
