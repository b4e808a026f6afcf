#!/bin/sh
# Drives the real desk in tmux, joined to a real server. Run in a folder whose s.db has account 007.
set -eu
# shellcheck source=tests/cli/tmux.sh
. "$SOURCE/tests/cli/tmux.sh"

serve() {
    : >serve.log
    meterdesk --db s.db serve --listen "127.0.0.1:$1" >serve.log &
    server=$!
    wait_for grep -q Listening serve.log
}

serve 0
url=$(sed 's/.* //' serve.log)
meterdesk --db desk.db join "$(meterdesk --db s.db invite front --url "$url")"
screen new-session -d -x 80 -y 24 'meterdesk --db desk.db; echo "ended with $?"; sleep 60'
wait_for shows '● synced'

screen send-keys muñoz Enter p 10 KPEnter
wait_for shows 'Receipt D1-'
wait_for shows '● synced'

kill "$server"
wait "$server"
server=
screen send-keys p
screen set-buffer '20
'
screen paste-buffer -p
screen resize-window -x 60 -y 20
wait_for shows 'The desk needs 80x24.'
screen resize-window -x 100 -y 30
wait_for shows 'Amount         20'
screen send-keys Enter
wait_for shows '○ offline, 1 to send'

serve "${url##*:}"
wait_for shows '● synced'
screen send-keys q
wait_for shows 'ended with 0'
meterdesk --db desk.db sync
