#!/bin/sh
# From `init` to a first bill in a live store, by the guide alone.
set -eu
# shellcheck source=tests/cli/tmux.sh
. "$SOURCE/tests/cli/tmux.sh"
export METERDESK_PASSWORD=made-up-password

# step TEXT KEYS...: presses the keys, and waits for the text.
step() {
    text=$1
    shift
    screen send-keys "$@"
    wait_for shows "$text"
}

meterdesk --db s.db init
screen new-session -d -x 80 -y 24 'meterdesk --db s.db'
wait_for shows 'Sign in'
step '[ ] Your letterhead' "$METERDESK_PASSWORD" Enter
step '[x] Your letterhead' Enter 'Alder PUD' Tab '1 Dam Rd, Alder, WA 99001' Tab 509-555-0123 Enter
step 'other rule books' Down Enter
step 'all that are listed' End Enter
step 'All are confirmed' Enter
step '[x] Confirm your rules' Escape
step '[x] Add a rate' Down Down Enter R1 Tab 2020-01-01 Tab Tab 10 Tab 0.1 Enter
step 'Account opened' Down Enter 1 Tab 'Ada Ruiz' Tab '2 Elm St, Alder, WA 99001' Tab Tab Tab Tab \
    Tab "$(date -d '30 days ago' +%F)" Enter
step '[x] Open an account' Escape
step '[x] Enter a read' Down Down Enter 500 Enter
step '1 bill for' Down Enter Enter
step 'Released: 1 bill' Down Down Down Down Enter Enter
step 'Saved as ./mailing' Down Enter
meterdesk --db s.db print bill 1
