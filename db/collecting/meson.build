collecting_sources = files(
  'work_through.c',
  'worklists.c',
)
