screen_sources += files(
  'form.c',
  'inputs.c',
  'shared.c',
)
