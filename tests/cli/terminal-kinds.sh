#!/bin/sh
# The real desk as each kind of terminal sees it, and what it leaves behind. Run in a folder whose
# s.db has account 007. The kinds pay $11 to $16.
set -eu
# shellcheck source=tests/cli/tmux.sh
. "$SOURCE/tests/cli/tmux.sh"

# Sends bytes as a terminal would, with printf's escapes.
send() {
    # shellcheck disable=SC2046,SC2059 # one word for each byte
    screen send-keys -H $(printf "$1" | od -An -tx1)
}

start() {
    screen send-keys "clear; env $* sh -c 'echo \$\$ >pid; exec meterdesk --db s.db'" Enter
    wait_for shows TRAINING
}

# The shell echoes and edits lines again, with no mouse reports and on its own screen.
is_usable() {
    rm -f modes
    screen send-keys 'stty -a >modes' Enter
    wait_for grep -qs ' icanon .* echo ' modes
    [ "$(screen display -p '#{alternate_on}#{mouse_any_flag}#{cursor_flag}')" = 001 ]
}

hides() {
    ! shows "$1"
}

has_colour() {
    screen capture-pane -e -p | grep -q '\[3[0-7]m'
}

# pay SETTINGS NAME-AS-SHOWN HELP-KEY DIGIT-KEY: with the keypad's digits and its Enter.
pay() {
    start "$1"
    send 'munoz\r'
    wait_for shows "$2"
    send "$3"
    wait_for shows 'Take a payment'
    send '\033'
    wait_for hides 'Take a payment'
    send "p\\033Oq\\033O$4\\033OM"
    wait_for shows Receipt
    if has_colour; then coloured=yes; else coloured=no; fi
    send q
    wait_for shows 'ready>'
    is_usable
}

screen new-session -d -x 80 -y 24 'PS1="ready> " HISTFILE= bash --norc'
wait_for shows 'ready>'

pay TERM=xterm-256color 'Muñoz, José' '\033OP' q
[ $coloured = yes ]
pay 'TERM=xterm NO_COLOR=1' 'Muñoz, José' '\033OP' r
[ $coloured = no ]
pay TERM=screen 'Muñoz, José' '\033OP' s
pay TERM=linux 'Muñoz, José' '\033[[A' t
pay TERM=putty 'Muñoz, José' '\033[11~' u
pay 'TERM=vt100 LC_ALL=C' 'Munoz, Jose' '\033OP' v

start TERM=xterm
send '007\r'
wait_for shows 'b bills'
column=$(screen capture-pane -p | awk 'NR == 24 { print index($0, "b bills") }')
send "\\033[<0;$column;24M\\033[<0;$column;24m" # a click on it
wait_for shows 'Bills'

printf '\033[12;1Hsmudge' >"$(screen display -p '#{pane_tty}')"
wait_for shows smudge
screen send-keys C-l
wait_for hides smudge

screen send-keys C-z
wait_for shows Stopped
is_usable
screen send-keys fg Enter
wait_for shows TRAINING

kill -HUP "$(cat pid)"
wait_for hides TRAINING
is_usable

screen send-keys 'ulimit -c 0' Enter
start TERM=xterm
kill -ABRT "$(cat pid)"
wait_for hides TRAINING
is_usable
