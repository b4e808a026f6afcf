screen_sources += files(
  'actions.c',
  'app.c',
  'call.c',
  'draw.c',
  'key_bar.c',
  'lists.c',
  'page.c',
  'session.c',
)
