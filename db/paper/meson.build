paper_sources = files(
)
