core_sources += files(
  'drawer.c',
  'receipt.c',
  'void.c',
  'warnings.c',
)
