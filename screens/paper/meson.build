paper_sources = files(
  'documents.c',
  'preview.c',
)
