paper_sources = files(
  'documents.c',
)
