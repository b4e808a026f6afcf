core_sources += files(
  'ageing.c',
  'cash.c',
  'chart.c',
  'months.c',
  'post.c',
  'sums.c',
)
