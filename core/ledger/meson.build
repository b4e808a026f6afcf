core_sources += files(
  'ledger.c',
)
