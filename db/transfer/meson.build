transfer_sources = files()
