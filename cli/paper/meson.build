paper_sources = files(
  'cycle.c',
  'print.c',
  'printing.c',
)
