office_test_sources = files('district.c', 'drafts.c', 'routes.c')
