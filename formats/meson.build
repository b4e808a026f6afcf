subdir('documents')
uses = [
  core,
  documents_uses,
  dependency('jansson'),
  dependency('yaml-0.1'),
  dependency('expat'),
  meson.get_compiler('c').find_library('csv'),
]
library = static_library(
  'formats',
  files(
    'asset.c',
    'json/command.c',
    'json/record.c',
    'rates/urdb.c',
    'rulebook_write.c',
    'rulebook_yaml.c',
    'table/csv_out.c',
    'table/rows.c',
    'table/table.c',
    'text_file.c',
    'typed.c',
    'typed_date.c',
    'usage/green_button.c',
    'usage/usage.c',
    'usage/usage_table.c',
    'usage/zone.c',
  ),
  documents_sources,
  assets,
  include_directories: root,
  dependencies: uses,
)
formats = declare_dependency(link_with: library, include_directories: root, dependencies: uses)
