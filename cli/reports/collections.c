/* The collections office's lists as CSV, and working through them. */
#include "cli/printing/printing.h"

static void print_list(const Worklist *list) {
    bool counts = list->kind == WORK_TERMINATIONS;
    puts(counts ? "month,zip,terminations"
                : "account,name,address,phone,meter,amount,date,step,note");
    EACH (row, list->rows) {
        if (counts) {
            printf("%.7s,", date_iso(row->day).text);
            csv_put_text(stdout, row->address, ',');
            printf("%d\n", row->count);
            continue;
        }
        const char *texts[] = {row->account, row->name, row->address, row->phone, row->meters};
        for (int i = 0; i < COUNT_OF(texts); i++)
            csv_put_text(stdout, texts[i], ',');
        csv_put_money(stdout, row->amount, ',');
        printf("%s,%s,", date_is_set(row->day) ? date_iso(row->day).text : "",
               row->done        ? "done"
               : row->step.type ? row->step.type->name
                                : "");
        csv_put_text(stdout, row->note, '\n');
    }
}

static bool tie_to_ledger(Cli *cli, const Worklist *list) {
    Money ledger;
    if (!store_ledger_deposits(cli->store, &ledger, &cli->error))
        return false;
    fprintf(stderr, "Deposits listed: %s. In the ledger: %s.\n", USD(list->total), USD(ledger));
    return ledger.cents == list->total.cents || store_is_desk(cli->store) ||
           FAIL(&cli->error, ERROR_STORE, "the deposits do not tie to the ledger: run `check`");
}

static bool work_through(Cli *cli, Worklist *list, Printing *printing) {
    PrintJob *job = NULL;
    int done = 0;
    if (list->kind == WORK_NOTICES &&
        (!printing->named || text_equal(printing->destination.path, "-")))
        return FAIL(&cli->error, ERROR_INPUT, "give --pdf FILE, --text FILE or --printer");
    if (list->kind == WORK_NOTICES &&
        !(job = print_job_create(&printing->templates, printing->destination, &cli->error)))
        return false;
    bool sound =
        store_work_through(cli->store, cli->arena, &cli->session, list, job, &done, &cli->error);
    print_job_destroy(job);
    if (sound)
        fprintf(stderr, "%d of %d done.\n", done, list->rows.count);
    return sound;
}

static bool read_request(Cli *cli, Worklist *list, const Printing *printing) {
    static const Field KIND = FIELD(Worklist, kind, .choices = WORK_NAMES);
    const char *verb = cli->arguments[1];
    if (!field_parse(cli->arena, &KIND, list, cli->arguments[0], &cli->error) ||
        !cli_date(cli, OPTION_FROM, &list->from) || !cli_date(cli, OPTION_TO, &list->to))
        return false;
    const char *its_verb = list->kind == WORK_NOTICES ? "send"
                           : list->kind == WORK_CUTS  ? "order"
                           : list->kind == WORK_DEBTS ? "write-off"
                                                      : NULL;
    if (verb && !text_equal(verb, its_verb))
        return FAIL(&cli->error, ERROR_INPUT, "after %s comes %s, and not \"%.40s\"",
                    cli->arguments[0], text_or(its_verb, "nothing"), verb);
    if ((date_is_set(list->from) && list->kind != WORK_TERMINATIONS) ||
        (date_is_set(list->to) && list->kind < WORK_DEBTS))
        return FAIL(&cli->error, ERROR_INPUT, "the list of %s takes no --%s", cli->arguments[0],
                    date_is_set(list->from) ? "from" : "to");
    if (printing->named && !(verb && list->kind == WORK_NOTICES))
        return FAIL(&cli->error, ERROR_INPUT, "only `collections notices send` prints");
    return verb ? cli_has_role(cli, (Flags)SUPERVISOR_ROLE, "work through a list")
                : cli_has_role(cli, OVERSEEING_ROLES, "read the collections lists");
}

static bool run_collections(Cli *cli) {
    Worklist list = {0};
    Printing printing;
    bool sound = printing_init(cli, &printing) && read_request(cli, &list, &printing) &&
                 store_worklist(cli->store, cli->arena, &cli->session, &list, &cli->error) &&
                 (!cli->arguments[1] || work_through(cli, &list, &printing));
    templates_finish(&printing.templates);
    if (sound)
        print_list(&list);
    return sound && (list.kind != WORK_DEPOSITS || tie_to_ledger(cli, &list));
}

const Subcommand COLLECTIONS_SUBCOMMAND = {
    "collections",
    "notices|cuts|deposits|debts|unclaimed|terminations [send|order|write-off]",
    "Write a collections list as CSV, or work through it\n"
    "  notices send --pdf FILE   record and print all that are due; or --text, --printer\n"
    "  cuts order                check each again, and order those that are allowed\n"
    "  debts write-off           ask for those closed by --to DATE, or approve those asked\n"
    "  unclaimed --to DATE       credits that are unclaimed by that day\n"
    "  terminations              of homes, by month and ZIP code; takes --from and --to",
    1,
    2,
    TAKES(PDF) | TAKES(TEXT) | TAKES(PRINTER) | TAKES(TEMPLATES) | TAKES(FROM) | TAKES(TO),
    .needs = NEEDS_SIGN_IN,
    .run = run_collections};
