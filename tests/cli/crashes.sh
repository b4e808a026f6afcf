#!/bin/sh
# Kills a desk, its sync and its server while payments stream through them. Run in a folder whose
# s.db has account 1001.
set -eu
server=
trap '[ -z "$server" ] || kill "$server"' EXIT

serve() {
    : >serve.log
    meterdesk --db s.db serve --listen "127.0.0.1:$1" >serve.log &
    server=$!
    for _ in $(seq 300); do
        if grep -q Listening serve.log; then return; fi
        sleep 0.1
    done
    exit 1
}

payments() {
    for _ in $(seq 60); do
        echo '{"do":"pay","account":"1001","amount":"1.00"}' || return 0
        sleep 0.005
    done
}

serve 0
url=$(sed 's/.* //' serve.log)
meterdesk --db desk.db join "$(meterdesk --db s.db invite front --url "$url")"
for turn in 1 2 3 4 5 6; do
    payments 2>/dev/null | meterdesk --db desk.db apply >"$turn.out" &
    desk=$!
    for _ in $(seq 300); do
        if [ -s "$turn.out" ]; then break; fi
        sleep 0.02
    done
    meterdesk --db desk.db sync >/dev/null 2>&1 &
    sync=$!
    sleep "0.$((turn * 4 + 6))"
    kill -9 "$desk" "$sync" "$server" 2>/dev/null || true
    wait
    serve "${url##*:}"
done
meterdesk --db desk.db sync
meterdesk --db desk.db check
meterdesk --db s.db check
cat ./*.out | grep -o '"D1-[0-9]*"' | tr -d '"' | sort >given
meterdesk --db s.db export ledger | grep -o 'D1-[0-9]*' | sort >posted
[ -s given ]
[ -z "$(uniq -d posted)" ]
[ -z "$(comm -23 given posted)" ]
