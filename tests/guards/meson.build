guards_test_sources = files('audit.c', 'cash.c', 'coverage.c', 'desks.c', 'random_rep.c')
