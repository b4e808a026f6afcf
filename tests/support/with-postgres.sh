#!/bin/sh
# Runs a command with a PostgreSQL cluster of its own, which listens only on a socket in a temporary
# folder. The tests then make each centre there: with-postgres.sh COMMAND...
set -eu
for found in /usr/lib/postgresql/*/bin; do bin=$found; done
folder=$(mktemp -d)

# PostgreSQL refuses to run as root.
as_owner() {
    if [ "$(id -u)" -eq 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi
}

finish() {
    as_owner "$bin/pg_ctl" -D "$folder/data" -m immediate stop >/dev/null 2>&1 || true
    rm -rf "$folder"
}
trap finish EXIT

[ "$(id -u)" -ne 0 ] || chown postgres "$folder"
as_owner "$bin/initdb" -D "$folder/data" -U meterdesk -A trust -E UTF8 --no-locale --no-sync >/dev/null
as_owner "$bin/pg_ctl" -D "$folder/data" -l "$folder/log" -w -o "-k $folder -h '' ${POSTGRES_OPTIONS--F}" start >/dev/null
POSTGRES="postgresql:///postgres?host=$folder&user=meterdesk" "$@"
