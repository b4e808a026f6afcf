screen_sources += files(
  'actions.c',
  'forms.c',
  'sign_in.c',
  'staff.c',
)
