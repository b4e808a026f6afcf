#pragma once

/* Lists and reports as CSV. */

#include "cli/cli.h"

/* Writes one of the accountant's reports as CSV, for the dates in the options. */
bool cli_book_report(Cli *cli, BookReport report);
/* Writes every one of them into the folder in the options, and lists the files. */
bool cli_all_book_reports(Cli *cli);
