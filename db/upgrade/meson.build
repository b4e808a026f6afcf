upgrade_sources = files('defaults.c', 'layout.c', 'readers.c', 'reshape.c', 'rework.c', 'upgrade.c')
