#include <inttypes.h>

#include "cli/billing/billing.h"
#include "cli/printing/printing.h"

static void print_set_aside(const char *account, const char *why) {
    cli_progress("", 1, 0);
    fprintf(stderr, "account %s is not billed: %s\n", account, why);
}

static void show_progress(int64_t done, int64_t total) {
    cli_progress("Billing", done, total);
}

static bool is_reviewed(const Cli *cli) {
    return cli->options[OPTION_CYCLE] || cli->options[OPTION_REVIEWED];
}

static bool issue_bills(Cli *cli, Date on, BillRun *run) {
    if (!is_reviewed(cli) || store_is_desk(cli->store))
        return store_run(cli->store, &cli->session, on, run, &cli->error);
    return store_release_cycle(cli->store, &cli->session, cli->options[OPTION_CYCLE], on, run,
                               &cli->error);
}

/* The totals keep out of the way of bills that go to standard output. */
static bool bill_everyone(Cli *cli, FILE *totals, BillRun *run) {
    Date on = NO_DATE;
    bool done = cli_date(cli, OPTION_ON, &on) && issue_bills(cli, on, run);
    cli_progress("", 1, 0);
    if (!done)
        return false;
    fprintf(totals, "%s: %" PRId64 " bill%s for %s, %" PRId64 " account%s set aside\n",
            date_iso(store_today(cli->store)).text, run->bills, text_plural(run->bills),
            USD(run->billed), run->set_aside, text_plural(run->set_aside));
    return true;
}

/* The templates and the destination are tried first, so that a fault in them issues nothing. */
static bool bill_and_print(Cli *cli, Printing *printing, BillRun *run) {
    BillChoice choice = {
        .by = cli->session.user, .language = printing->language, .mailing = is_reviewed(cli)};
    int64_t count = 0;
    if (!templates_check(&printing->templates, store_catalog(cli->store), &cli->error) ||
        !store_journal_end(cli->store, &choice.after, &cli->error))
        return false;
    PrintJob *job = print_job_create(&printing->templates, printing->destination, &cli->error);
    FILE *totals = text_equal(printing->destination.path, "-") ? stderr : stdout;
    bool done = job && bill_everyone(cli, totals, run) &&
                (printing_send_bills(cli, job, choice, &count) ||
                 FAIL_AT(&cli->error, "the bills are issued, and `print bills` prints them"));
    print_job_destroy(job);
    if (done && !count)
        fputs("there are no bills, so nothing is printed\n", stderr);
    return done;
}

static bool try_run(Cli *cli, const Printing *printing) {
    TrialChoice choice = {cli->options[OPTION_CYCLE], is_reviewed(cli)};
    if (printing->named)
        return FAIL(&cli->error, ERROR_INPUT, "--dry-run issues no bills to print");
    return cli_date(cli, OPTION_ON, &choice.on) && print_trial_register(cli, choice);
}

static bool run_run(Cli *cli) {
    BillRun run = {.on_set_aside = print_set_aside, .on_progress = show_progress};
    Printing printing;
    bool done =
        printing_init(cli, &printing) && (cli->options[OPTION_DRY_RUN] ? try_run(cli, &printing)
                                          : printing.named ? bill_and_print(cli, &printing, &run)
                                                           : bill_everyone(cli, stdout, &run));
    templates_finish(&printing.templates);
    return done && run.set_aside == 0;
}

const Subcommand RUN_SUBCOMMAND = {
    "run",
    "[--dry-run] [--cycle NAME | --reviewed] [--on DATE] [--pdf FILE | --text FILE | --printer]",
    "Do the daily work, then bill every account with an unbilled read\n"
    "An account that cannot be billed is named and set aside, and the exit status is then 1.\n"
    "A run that was stopped can be started again. --on is for training stores. The bills that\n"
    "it issues can be printed together, with --language and --templates as for `print`.\n"
    "A bill of over ten times the account's usual is held, and waits in the queue.\n\n"
    "--cycle NAME releases one cycle, and --reviewed every account: each exception that nobody\n"
    "has accepted is held, and what is printed is the mailing. --dry-run lists the bills and\n"
    "the exceptions as CSV, and stores nothing.",
    .options = TAKES(ON) | TAKES(DRY_RUN) | TAKES(CYCLE) | TAKES(REVIEWED) | TAKES_DESTINATION,
    .needs = NEEDS_SIGN_IN,
    .run = run_run};
