#!/bin/sh
# Makes the live store s.db at a terminal, with ann and a second supervisor, sue.
set -eu
# shellcheck source=tests/cli/tmux.sh
. "$SOURCE/tests/cli/tmux.sh"

answer() {
    wait_for asks "$1"
    screen send-keys "$2" Enter
}

asks() {
    screen capture-pane -p | grep . | tail -n 1 | grep -qF "$1"
}

screen new-session -d -x 80 -y 24 'meterdesk --db s.db --user ann init; echo "status $?"; sleep 60'
answer 'password for ann' password-ann
answer Again password-ann
answer 'Name a second supervisor' sue
answer 'password for sue' password-sue
answer Again password-sue
wait_for shows 'status 0'
