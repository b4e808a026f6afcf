#pragma once

#include "tests/support/test.h"

#define M "meterdesk --db s.db "

/* s.db, with rate R ($10.00 and $0.10 a kWh) and accounts 007 and 008 from 2025-01-02. */
void start_two_accounts(Test *t);
/* Runs commands, written with ' for ", and returns the replies. */
const char *apply_lines(Test *t, const char *lines);
