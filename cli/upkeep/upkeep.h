#pragma once

/* Making a store, and looking after it. */

#include "cli/cli.h"

/* Verifies the open store, and says how it is. */
bool cli_check(Cli *cli);
/* Shows how far an upgrade has come, on standard error. */
void cli_upgrade_progress(const char *what, int64_t done, int64_t total);
