upgrade_sources = files('defaults.c', 'layout.c', 'readers.c', 'reshape.c', 'upgrade.c')
