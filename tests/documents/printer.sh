#!/bin/sh
# The tests' print command. It keeps its input and its arguments in the test's own folder.
cat >printed
printf '%s\n' "$@" >printed-with
