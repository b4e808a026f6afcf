# libFuzzer comes with clang. scripts/fuzz sets up a build for it.
if meson.get_compiler('c').get_id() == 'clang'
  targets = {
    'archive': 'table.c',
    'cmep': 'usage.c',
    'command': 'command.c',
    'green_button': 'usage.c',
    'lockbox': 'table.c',
    'nacha': 'nacha.c',
    'rulebook': 'rulebook.c',
    'stored': 'stored.c',
    'table': 'table.c',
    'template': 'template.c',
    'typed': 'typed.c',
    'urdb': 'urdb.c',
    'urdb_bulk': 'urdb_bulk.c',
    'usage_table': 'usage.c',
    'workbook': 'workbook.c',
  }
  foreach target, source : targets
    executable(
      target,
      'fuzz.c',
      source,
      link_args: '-fsanitize=fuzzer',
      dependencies: documents,
      build_by_default: false,
    )
  endforeach
endif
