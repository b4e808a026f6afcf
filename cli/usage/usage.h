#pragma once

/* Reading usage files and tables as the options say. */

#include "cli/cli.h"

#define TABLE_OPTIONS                                                                              \
    (TAKES(MAP) | TAKES(SHEET) | TAKES(DAY_FIRST) | TAKES(MONTH_FIRST) | TAKES(DECIMAL) |          \
     TAKES(VALUES))

/* How the command line's options say to read a file. */
bool file_options(Cli *cli, UsageOptions *options);
/* With those options. The caller closes the meters. */
bool open_usage(Cli *cli, const char *path, UsageMeters *meters);
/* Says on standard error where a meter's readings have gaps or overlaps. */
void report_gaps(Cli *cli, const char *path, const UsageMeter *meter);
