paper_sources = files(
  'print.c',
  'printing.c',
)
