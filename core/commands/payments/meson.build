core_sources += files(
  'charge.c',
  'pay.c',
  'relief.c',
  'returns.c',
  'suspense.c',
)
