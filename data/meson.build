subdir('templates')
assets = custom_target(
  input: files(
    'rulebooks/lincoln-county.yaml',
    'rulebooks/nevada-gas.yaml',
    'rulebooks/pacific-power.yaml',
    'rulebooks/sierra-pacific.yaml',
    'sample-rates.jsonl',
  ) + schema + templates,
  output: 'assets.c',
  command: [find_program('../scripts/embed'), '@OUTPUT@', '@INPUT@'],
)
