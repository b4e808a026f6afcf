cycle_sources = files(
  'accounts.c',
  'route.c',
  'runs.c',
  'trial.c',
)
