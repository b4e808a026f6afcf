#pragma once

/* The exports that have a file of their own. */

#include "cli/cli.h"

/* Writes the general ledger to standard output as an hledger journal. */
bool export_journal(Cli *cli);
/* Writes every event of the store to standard output, as lines of JSON. */
bool export_store(Cli *cli);
