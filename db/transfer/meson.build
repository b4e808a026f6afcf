transfer_sources = files('queries.c')
