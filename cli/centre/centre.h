#pragma once

/* Running a centre: serving desks, its clock and its notices. */

#include "cli/cli.h"

/* Says on standard error if the open store's clock is not believed. */
void cli_warn_of_clock(Cli *cli);
/* One round of the outbox of notices, by the carriers that the environment names. */
bool cli_send_notices(Store *store, Round *round, Error *error);
