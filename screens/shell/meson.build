screen_sources += files(
  'draw.c',
  'key_bar.c',
  'shell.c',
)
