#pragma once

/* Files in and out. */

#include "cli/cli.h"

/* The kinds of import that are not tables. They run inside a batch. */
bool import_rates(Cli *cli, const char *path);
bool import_usage(Cli *cli, const char *path);
/* Moves a training calendar on to a row's date, as that date would move it in a command. */
bool import_reach(Cli *cli, Arena *arena, Date date);
