core_sources += files(
  'follow_collection.c',
  'orders.c',
)
