project(
  'meterdesk',
  'c',
  version: '0.2.0',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'werror=true', 'buildtype=release'],
)

# Tables and records are initialised in part throughout: a field left out is zero by design.
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DMETERDESK_VERSION="@0@"'.format(meson.project_version()),
  '-Wcast-qual',
  '-Wconversion',
  '-Wshadow',
  '-Wno-missing-field-initializers',
  language: 'c',
)

root = include_directories('.')
utf8proc = dependency('libutf8proc')
sodium = dependency('libsodium')

subdir('db/schema')
foreach folder : ['data', 'core', 'formats', 'documents', 'db', 'sync', 'imports', 'tui', 'screens', 'cli']
  subdir(folder)
endforeach

program = executable('meterdesk', cli_sources, dependencies: [sync, screens], install: true)

subdir('data/system')
subdir('tests')
