core_sources += files(
  'merge.c',
  'premises.c',
  'profile.c',
)
