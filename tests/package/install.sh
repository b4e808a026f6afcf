#!/bin/bash
# Installs a package under a root of its own, and uses it there: install.sh PACKAGE
# Its maintainer scripts add a system user, so they are left out.
set -euo pipefail
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
dpkg-deb --extract "$1" "$root"
depends=$(dpkg-deb --field "$1" Depends)
cd "$root"
export HOME=$root/home PATH=$root/usr/bin:$PATH
unset "${!XDG_@}" "${!METERDESK_@}"

printf 'Source: meterdesk\n' >control
dpkg-checkbuilddeps -I -d "$depends" control
grep -q libsqlite3 <<<"$depends"
grep -q '^ExecStart=/usr/bin/meterdesk serve' usr/lib/systemd/system/meterdesk.service
zgrep -q '^.SH SUBCOMMANDS' usr/share/man/man1/meterdesk.1.gz
zgrep -q '^.SH SETTINGS' usr/share/man/man5/meterdesk-settings.5.gz

# shellcheck source=/dev/null
. usr/share/bash-completion/completions/meterdesk
COMP_WORDS=(meterdesk export led) COMP_CWORD=2
_meterdesk meterdesk led export
[ "${COMPREPLY[*]}" = ledger ]

cd usr/share/doc/meterdesk/docs/examples
meterdesk init --training
meterdesk import rates rate.json --name R-1 --from 2026-01-01
meterdesk import accounts accounts.csv
meterdesk import reads reads.csv
meterdesk run --pdf bills.pdf | grep '2 bills'
test -s bills.pdf -a -f "$HOME/.local/share/meterdesk/store.db"
meterdesk demo --accounts 100 </dev/null | grep 'and synced'
echo 'The package works.'
