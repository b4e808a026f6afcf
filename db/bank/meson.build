bank_sources = files(
  'deposits.c',
  'draft_file.c',
  'drafts.c',
  'seal.c',
)
