core_sources += files(
  'books.c',
)
