subdir('documents')
subdir('formats')
subdir('fuzz')
subdir('guards')
subdir('office')
subdir('upgrade')

executable(
  'bench',
  'bench/bills.c',
  'bench/crowded.c',
  'bench/desk.c',
  'bench/history.c',
  'bench/main.c',
  'bench/office.c',
  'bench/sync.c',
  'bench/town.c',
  '../cli/demo/residents.c',
  dependencies: [sync, screens],
  build_by_default: false,
)

cmocka = dependency('cmocka', required: false)
if not cmocka.found()
  subdir_done()
endif

tests = executable(
  'tests',
  files(
    'cases/cases.c',
    'cases/coverage.c',
    'cli/crashes.c',
    'cli/docs.c',
    'cli/moving.c',
    'cli/office.c',
    'cli/program.c',
    'cli/upkeep.c',
    'collecting/histories.c',
    'collecting/office.c',
    'core/layers.c',
    'core/life.c',
    'core/meeting.c',
    'core/properties.c',
    'core/values.c',
    'db/roles.c',
    'db/search.c',
    'db/store.c',
    'db/turns.c',
    'postgres/servers.c',
    'screens/scripts.c',
    'sim/disk.c',
    'sim/moves.c',
    'sim/prepaid.c',
    'sim/run.c',
    'sim/trouble.c',
    'sim/verify.c',
    'sim/world.c',
    'support/files.c',
    'support/main.c',
    'support/steps.c',
    'support/stores.c',
    'sync/clock.c',
    'sync/counter.c',
    'sync/crowd.c',
    'sync/neighbours.c',
    'sync/notices.c',
    'sync/recovery.c',
    'sync/restores.c',
    'sync/screens.c',
    'sync/security.c',
    'sync/sides.c',
    'sync/sync.c',
    'sync/utility.c',
    'tui/canvas.c',
  ),
  documents_test_sources,
  formats_test_sources,
  guards_test_sources,
  office_test_sources,
  upgrade_test_sources,
  dependencies: [sync, screens, cmocka],
)

environment = {
  'SOURCE': meson.project_source_root(),
  'PROGRAMS': meson.project_build_root(),
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1:exitcode=70',
  'ASAN_OPTIONS': 'exitcode=70',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.supp',
}

foreach folder : ['cases', 'cli', 'collecting', 'core', 'db', 'documents', 'formats', 'guards', 'office', 'screens', 'sim', 'sync', 'tui', 'upgrade']
  test(folder, tests, args: folder, depends: program, timeout: 600, env: environment)
endforeach

# The same tests again with each centre in PostgreSQL, and those that are only for it.
foreach chosen : [['cases', 'every_case'], ['sync'], ['postgres'], ['upgrade']]
  test(
    chosen[0] + '-in-postgresql',
    find_program('support/with-postgres.sh'),
    args: [tests, chosen],
    depends: program,
    timeout: 600,
    env: environment,
  )
endforeach
