documents_sources = files(
)
documents_uses = []
