core_sources += files(
  'orders.c',
)
