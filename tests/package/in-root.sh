#!/bin/bash
# A package's life, in the root that install.sh made. It adds users and installs packages, so it
# refuses to run anywhere else.
set -euo pipefail
trap 'echo "in-root.sh: line $LINENO failed" >&2' ERR
cd /test
[ -f released.deb ] && [ ! -e /var/lib/meterdesk ] || exit 1
store=/var/lib/meterdesk/centre.db

as_service() {
    setpriv --reuid meterdesk --regid meterdesk --clear-groups meterdesk --db $store "$@"
}

assert_service_owns_its_folder() {
    [ "$(stat -c '%U %G %a' /var/lib/meterdesk)" = 'meterdesk meterdesk 700' ]
}

# No systemd runs here, so what the scripts ask of it is only written down.
pretend_systemd_runs() {
    mkdir -p /run/systemd/system
    printf '#!/bin/sh\necho "$*" >>/test/systemctl.log\n' >/usr/bin/systemctl
    chmod +x /usr/bin/systemctl
}

use_it() (
    grep -q '^ExecStart=/usr/bin/meterdesk serve' /lib/systemd/system/meterdesk.service
    zgrep -q '^.SH SUBCOMMANDS' /usr/share/man/man1/meterdesk.1.gz
    zgrep -q '^.SH SETTINGS' /usr/share/man/man5/meterdesk-settings.5.gz

    # shellcheck source=/dev/null
    . /usr/share/bash-completion/completions/meterdesk
    COMP_WORDS=(meterdesk export led) COMP_CWORD=2
    _meterdesk meterdesk led export
    [ "${COMPREPLY[*]}" = ledger ]

    cd /usr/share/doc/meterdesk/docs/examples
    meterdesk init --training
    meterdesk import rates rate.json --name R-1 --from 2026-01-01
    meterdesk import accounts accounts.csv
    meterdesk import reads reads.csv
    meterdesk run --pdf /tmp/bills.pdf | grep '2 bills'
    test -s /tmp/bills.pdf -a -f "$HOME/.local/share/meterdesk/store.db"
    meterdesk demo --accounts 100 </dev/null | grep 'and synced'
)

echo '== A first installation'
dpkg --install new.deb
assert_service_owns_its_folder
use_it
dpkg --purge meterdesk
[ ! -e /usr/bin/meterdesk ]
rmdir /var/lib/meterdesk
userdel meterdesk

echo '== An upgrade over release 0.1.0, with its store in place'
dpkg --force-depends --install released.deb 2>/dev/null
zcat centre.db.gz >$store
chown meterdesk: $store
pretend_systemd_runs
dpkg --install new.deb
[ "$(cat systemctl.log)" = $'daemon-reload\ntry-restart meterdesk' ]
[ "$(dpkg-query -W -f 'meterdesk ${Version}' meterdesk)" = "$(meterdesk --version)" ]
[ -z "$(dpkg --verify meterdesk)" ]
assert_service_owns_its_folder
zcmp centre.db.gz $store
as_service upgrade
as_service check
as_service export ledger | diff - centre-ledger.csv

echo '== Purging leaves the records'
dpkg --purge meterdesk
grep -qx 'disable --now meterdesk' systemctl.log
[ ! -e /usr/bin/meterdesk ]
[ -s $store ]
assert_service_owns_its_folder
echo 'The package works.'
