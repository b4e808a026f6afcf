core_sources += files(
  'book.c',
)
