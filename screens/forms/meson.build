screen_sources += files(
  'form.c',
  'inputs.c',
  'keys.c',
  'layout.c',
  'shared.c',
  'unfinished.c',
)
