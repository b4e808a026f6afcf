core_sources += files(
  'drawer.c',
  'receipt.c',
  'shortage.c',
  'void.c',
)
