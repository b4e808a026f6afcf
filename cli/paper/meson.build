paper_sources = files(
  'cycle.c',
  'collections.c',
  'print.c',
  'printing.c',
)
