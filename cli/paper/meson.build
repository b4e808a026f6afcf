paper_sources = files(
  'print.c',
)
