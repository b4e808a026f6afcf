core_sources += files(
  'charge.c',
  'pay.c',
  'relief.c',
  'suspense.c',
)
