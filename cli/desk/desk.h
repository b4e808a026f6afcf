#pragma once

/* Opening a desk, and joining and syncing its cache. */

#include "cli/cli.h"

/* Runs the desk on the open store until the user quits. */
bool desk_run(Cli *cli);
