documents_test_sources = files(
)
