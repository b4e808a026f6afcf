transfer_sources = files('payers.c', 'queries.c')
