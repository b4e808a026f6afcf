screen_sources += files(
  'actions.c',
  'app.c',
  'draw.c',
  'lists.c',
  'page.c',
  'session.c',
)
