upgrade_test_sources = files('fixtures.c', 'gate.c', 'stores.c', 'tables.c')
