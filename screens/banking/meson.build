screen_sources += files(
  'actions.c',
  'books.c',
  'deposits.c',
  'drafts.c',
  'forms.c',
)
