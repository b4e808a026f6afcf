#pragma once

/* Lists and reports as CSV. */

#include "cli/cli.h"

/* Writes one of the accountant's reports as CSV, for the dates in the options. */
bool cli_book_report(Cli *cli, BookReport report);
