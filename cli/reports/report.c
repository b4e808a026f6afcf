/* The supervisor's reports and the audit trail, as CSV. */
#include <inttypes.h>

#include "cli/reports/reports.h"

enum { PAGE_RECORDS = 2000 };

static void print_record(const Record *record) {
    printf("%" PRId64 ",%s,", record->seq,
           date_is_set(record->on) ? date_iso(record->on).text : "");
    csv_put_text(stdout, record->at ? clock_label(record->at).text : NULL, ',');
    csv_put_text(stdout, record->by, ',');
    csv_put_text(stdout, record->serial, ',');
    csv_put_text(stdout, record->account, ',');
    csv_put_text(stdout, record->words, '\n');
}

static bool print_audit(Cli *cli, Date from, Date to) {
    const char *account = cli->options[OPTION_ACCOUNT];
    Arena arena = {0};
    bool read = true;
    puts("entry,date,time,user,desk_serial,account,what");
    for (int64_t after = 0; read && after >= 0 && !ferror(stdout); arena_reset(&arena)) {
        Records records = {0};
        read = store_records(cli->store, &arena, after, PAGE_RECORDS, &records, &cli->error);
        Records chosen = {0};
        EACH (record, records)
            if ((!account || text_equal(account, record->account)) &&
                !date_before(record->on, from) && !date_before(date_or(to, record->on), record->on))
                LIST_PUSH(&arena, chosen, *record);
        read = read && store_word_records(cli->store, &arena, chosen, &cli->error);
        for (int i = 0; read && i < chosen.count; i++)
            print_record(&chosen.items[i]);
        after = records.count ? LIST_LAST(records)->seq : -1;
    }
    arena_finish(&arena);
    return read;
}

static bool run_report(Cli *cli) {
    static const Field KIND = {.kind = FIELD_CHOICE, .choices = REPORT_NAMES};
    ReportKind kind = 0;
    Date from = NO_DATE;
    Date to = NO_DATE;
    Report report;
    if (text_equal(cli->arguments[0], "books"))
        return cli_all_book_reports(cli);
    if (cli->options[OPTION_FOLDER])
        return FAIL(&cli->error, ERROR_INPUT, "only `report books` takes --folder");
    if (book_report_named(cli->arguments[0]))
        return cli_book_report(cli, book_report_named(cli->arguments[0]));
    if (!cli_has_role(cli, OVERSEEING_ROLES, "read reports") ||
        !cli_date(cli, OPTION_FROM, &from) || !cli_date(cli, OPTION_TO, &to))
        return false;
    if (text_equal(cli->arguments[0], "audit"))
        return print_audit(cli, from, to);
    if (!field_parse(cli->arena, &KIND, &kind, cli->arguments[0], &cli->error))
        return FAIL_AT(&cli->error, "a report is audit, one of the books (see --help), or another");
    if (cli->options[OPTION_ACCOUNT] ||
        (!report_days(kind) && (date_is_set(from) || date_is_set(to))))
        return FAIL(&cli->error, ERROR_INPUT, "the %s report takes no --%s", cli->arguments[0],
                    cli->options[OPTION_ACCOUNT] ? "account" : "from or --to: it is of today");
    if (!store_report(cli->store, cli->arena, kind, from, to, &report, &cli->error))
        return false;
    printf("%s,%s,%s,amount\n", report.headings[0], report.headings[1], report.headings[2]);
    EACH (row, report.rows) {
        csv_put_text(stdout, row->group, ',');
        csv_put_text(stdout, row->item, ',');
        printf("%d,", row->count);
        csv_put_money(stdout, row->amount, '\n');
    }
    return true;
}

const Subcommand REPORT_SUBCOMMAND = {
    "report",
    "takings|drawers|arrears|waivers|plans|disputes|exceptions|audit [--from DATE] [--to DATE]",
    "Write a supervisor's report as CSV\n"
    "takings and drawers are of today, exceptions of 30 days, waivers of 90 and disputes of a\n"
    "year, unless dates are given. audit is who did what and when, and also takes\n"
    "--account NUMBER.\n"
    "The books are revenue, sales, taxes, roll-forward, trial-balance, gl, bank, drafts, refunds\n"
    "and ties, of this month unless dates are given; ageing, on the day --to; payables and chart.\n"
    "`report books --folder FOLDER` writes them all there, in about the time of one.",
    1,
    1,
    TAKES(FROM) | TAKES(TO) | TAKES(ACCOUNT) | TAKES(FOLDER),
    .needs = NEEDS_SIGN_IN,
    .run = run_report};
