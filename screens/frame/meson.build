screen_sources += files(
  'app.c',
  'call.c',
  'lists.c',
  'page.c',
  'session.c',
)
