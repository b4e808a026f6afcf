#pragma once

/* The bill run and its cycles. */

#include "cli/cli.h"

/* `run --dry-run`: the register as CSV, and its totals on standard error. */
bool print_trial_register(Cli *cli, TrialChoice choice);
