#include <inttypes.h>

#include "cli/cli.h"

static void print_set_aside(const char *account, const char *why) {
    fprintf(stderr, "account %s is not billed: %s\n", account, why);
}

static bool run_run(Cli *cli) {
    Date on = NO_DATE;
    BillRun run = {.on_set_aside = print_set_aside};
    if (!cli_date(cli, OPTION_ON, &on) ||
        !store_run(cli->store, &cli->session, on, &run, &cli->error))
        return false;
    printf("%s: %" PRId64 " bill%s for %s, %" PRId64 " account%s set aside\n",
           date_iso(store_today(cli->store)).text, run.bills, text_plural(run.bills),
           USD(run.billed), run.set_aside, text_plural(run.set_aside));
    return run.set_aside == 0;
}

const Subcommand RUN_SUBCOMMAND = {
    "run",
    "[--on DATE]",
    "Do the daily work, then bill every account with an unbilled read\n"
    "An account that cannot be billed is named and set aside, and the exit status is then 1. A "
    "run\n"
    "that was stopped can be started again. --on is for training stores.",
    .options = TAKES(ON),
    .needs = NEEDS_SIGN_IN,
    .run = run_run};
