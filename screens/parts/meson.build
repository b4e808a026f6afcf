screen_sources += files(
  'figures.c',
  'parts.c',
  'speech.c',
  'why.c',
)
