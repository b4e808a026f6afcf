#!/bin/sh
# What the terminal tests share: a tmux of their own, and waiting for what it shows.
export LC_ALL=C.UTF-8
server=

screen() {
    tmux -u -S tmux.socket -f /dev/null "$@"
}

finish() {
    screen kill-server 2>/dev/null || true
    [ -z "$server" ] || kill "$server"
}
trap finish EXIT

wait_for() {
    for _ in $(seq 300); do
        if "$@"; then return 0; fi
        sleep 0.1
    done
    echo "gave up on: $*"
    screen capture-pane -p
    exit 1
}

shows() {
    screen capture-pane -p | grep -qF "$1"
}
