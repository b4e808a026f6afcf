upgrade_sources = files('layout.c', 'reshape.c', 'upgrade.c')
