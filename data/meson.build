subdir('templates')
assets = custom_target(
  input: files(
    '../db/schema.sql',
    'rulebooks/lincoln-county.yaml',
    'rulebooks/nevada-gas.yaml',
    'rulebooks/pacific-power.yaml',
    'rulebooks/sierra-pacific.yaml',
    'sample-rates.jsonl',
  ) + templates,
  output: 'assets.c',
  command: [find_program('../scripts/embed'), '@OUTPUT@', '@INPUT@'],
)
