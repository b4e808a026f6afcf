/* Cycles, routes, stored runs and the trial register, as CSV. */
#include <inttypes.h>

#include "cli/billing/billing.h"

enum { RUN_DAYS_LISTED = 400 };

typedef struct {
    Arena *arena;
    RegisterTotals totals;
    bool headed;
} Listing;

static void head_register(Listing *listing) {
    if (!listing->headed)
        puts("account,name,cycle,route,class,rate,status,bills,usage,unit,charges,last_usage,"
             "last_charges,exceptions,detail");
    listing->headed = true;
}

static void print_row(void *context, const RegisterRow *row) {
    Listing *listing = context;
    const char *gap = "";
    register_add(listing->arena, &listing->totals, row);
    if (row->status == TRIAL_NOT_DUE && !row->exceptions.text)
        return;
    head_register(listing);
    csv_put_text(stdout, row->account, ',');
    csv_put_text(stdout, row->name, ',');
    csv_put_text(stdout, row->routing.cycle, ',');
    csv_put_text(stdout, row->routing.route, ',');
    csv_put_text(stdout, row->class, ',');
    csv_put_text(stdout, row->rate, ',');
    printf("%s,%d,%s,%s,", choice_name(TRIAL_STATUS_NAMES, row->status), row->bills,
           FIGURE(exact_to_quantity(row->usage)), unit_name(row->unit));
    csv_put_money(stdout, row->charges, ',');
    printf("%s,", FIGURE(exact_to_quantity(row->last_usage)));
    csv_put_money(stdout, row->last_charges, ',');
    for (unsigned kind = 1; choice_name(EXCEPTION_NAMES, kind); kind++) {
        if (!flags_have(row->exceptions.kinds, kind))
            continue;
        printf("%s%s", gap, choice_name(EXCEPTION_NAMES, kind));
        gap = " ";
    }
    putchar(',');
    csv_put_text(stdout, row->exceptions.text, '\n');
}

bool print_trial_register(Cli *cli, TrialChoice choice) {
    Listing listing = {cli->arena};
    const RegisterTotals *totals = &listing.totals;
    if (!store_try_run(cli->store, &cli->session, choice, print_row, &listing, &cli->error))
        return false;
    head_register(&listing);
    fflush(stdout);
    fprintf(stderr,
            "It would issue %" PRId64 " bill%s for %s, against %s last time, and hold %" PRId64
            " account%s. Nothing is stored.\n",
            totals->bills, text_plural(totals->bills), USD(totals->billed),
            USD(totals->last_charges), totals->accounts[TRIAL_HELD],
            text_plural(totals->accounts[TRIAL_HELD]));
    return true;
}

static bool list_cycles(Cli *cli) {
    CycleRows cycles = {0};
    if (!store_cycles(cli->store, cli->arena, &cycles, &cli->error))
        return false;
    puts("cycle,accounts");
    EACH (cycle, cycles) {
        if (!cycle->name)
            continue;
        csv_put_text(stdout, cycle->name, ',');
        printf("%d\n", cycle->accounts);
    }
    return true;
}

static bool list_runs(Cli *cli) {
    StoredRuns runs = {0};
    if (!store_runs(cli->store, cli->arena, RUN_DAYS_LISTED, &runs, &cli->error))
        return false;
    puts("run,released_by,cycle,kind,bills,billed,held");
    EACH (run, runs) {
        const RunProgress *progress = &run->progress;
        if (cli->arguments[1] && !text_equal(cli->arguments[1], progress->cycle))
            continue;
        csv_put_text(stdout, run->name, ',');
        csv_put_text(stdout, run->by, ',');
        csv_put_text(stdout, progress->cycle, ',');
        printf("%s,%" PRId64 ",",
               !progress->reviewed  ? "plain"
               : progress->finished ? "reviewed"
                                    : "unfinished",
               progress->bills);
        csv_put_money(stdout, progress->billed, ',');
        printf("%" PRId64 "\n", progress->held);
    }
    return true;
}

static bool run_cycle(Cli *cli) {
    const char *what = cli->arguments[0];
    if (text_equal(what, "list") && !cli->arguments[1])
        return list_cycles(cli);
    if (text_equal(what, "route"))
        return store_write_route(cli->store, cli->arguments[1], stdout, &cli->error);
    if (text_equal(what, "runs"))
        return list_runs(cli);
    return FAIL(&cli->error, ERROR_INPUT, "usage: meterdesk cycle %s", CYCLE_SUBCOMMAND.usage);
}

const Subcommand CYCLE_SUBCOMMAND = {
    "cycle",
    "list | route [NAME] | runs [NAME]",
    "List the billing cycles, a cycle's meters to read, or the runs, as CSV\n"
    "With no NAME it is of every account. A route whose last two columns are filled in is a\n"
    "file for `import reads`. `run --cycle NAME` bills a cycle.",
    1,
    2,
    .needs = NEEDS_SIGN_IN,
    .run = run_cycle};
