formats_test_sources = files(
  'exports.c',
  'files.c',
  'imports.c',
  'office_files.c',
  'rates.c',
  'returns.c',
  'usage.c',
  'workbook.c',
)

executable('bench-pricing', 'bench_pricing.c', dependencies: formats, build_by_default: false)
