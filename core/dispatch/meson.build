core_sources += files(
  'follow_collection.c',
  'forecast.c',
  'orders.c',
)
