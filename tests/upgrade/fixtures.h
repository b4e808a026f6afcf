#pragma once

/* The stores in format-1/, which the release of that format made. */

#include "tests/support/test.h"

/* Puts "standalone", "live", "rework", "default", "centre" or "desk" in the test's folder, and
 * returns its path. */
const char *fixture_file(Test *t, const char *name);
/* The centre, opened; under with-postgres.sh, the one that was moved to PostgreSQL. Its desks north
 * and south are of format 1, and "desk" is north's cache. */
Store *fixture_centre(Test *t);
/* Rounds between the two until the desk is level, without a network. */
void fixture_sync(Test *t, Store *centre, Store *desk);
