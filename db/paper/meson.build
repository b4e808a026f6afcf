paper_sources = files(
  'documents.c',
  'mailing.c',
)
