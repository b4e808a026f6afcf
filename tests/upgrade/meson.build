upgrade_test_sources = files('fixtures.c', 'gate.c', 'rework.c', 'stores.c', 'tables.c')
