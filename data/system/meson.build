# What is installed beside the program.
pages = []
foreach page : [
  ['man', 'meterdesk.1', get_option('mandir') / 'man1'],
  ['man-settings', 'meterdesk-settings.5', get_option('mandir') / 'man5'],
  ['bash', 'meterdesk', get_option('datadir') / 'bash-completion/completions'],
]
  pages += custom_target(
    page[0],
    output: page[1],
    command: [program, 'manual', page[0]],
    capture: true,
    install: true,
    install_dir: page[2],
  )
endforeach
# All that `meson install --no-rebuild` needs, which is without the tests.
alias_target('installable', program, pages)

configure_file(
  input: 'meterdesk.service.in',
  output: 'meterdesk.service',
  configuration: {'bindir': get_option('prefix') / get_option('bindir')},
  install_dir: 'lib/systemd/system',
)

install_subdir('../../docs', install_dir: get_option('datadir') / 'doc/meterdesk')
install_data('../../README.md', install_dir: get_option('datadir') / 'doc/meterdesk')
