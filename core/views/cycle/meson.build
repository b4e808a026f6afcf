core_sources += files(
  'exceptions.c',
  'register.c',
  'trial.c',
  'usual.c',
  'words.c',
)
