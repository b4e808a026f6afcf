/* Upgrading a store, which opening it does. */
#include <inttypes.h>
#include <unistd.h>

#include "cli/upkeep/upkeep.h"

/* A log gets a line for each batch after a step's first, so a short upgrade is silent there. */
void cli_upgrade_progress(const char *what, int64_t done, int64_t total) {
    if (isatty(STDERR_FILENO))
        cli_progress(what, done, total);
    else if (done > 0 && done <= total)
        fprintf(stderr, "Upgrading. %s: %" PRId64 " of %" PRId64 "\n", what, done, total);
}

static bool run_upgrade(Cli *cli) {
    printf("%s is up to date, in format %d\n", store_name(cli->store), FORMAT_LATEST);
    return true;
}

const Subcommand UPGRADE_SUBCOMMAND = {
    "upgrade", "",
    "Bring a store from an earlier release up to date\n"
    "Any subcommand does this first. It can be stopped and started again. Upgrade a center before\n"
    "its desks; the earlier release cannot open the store afterward.",
    .needs = NEEDS_STORE, .run = run_upgrade};
