#include "cli/exporting/exporting.h"
#include "cli/reports/reports.h"

enum { PAGE_ACCOUNTS = 100 };

static void print_account(const Outcome *view) {
    const Account *account = view->account;
    const Standing *standing = view->standing;
    csv_put_text(stdout, account->number, ',');
    csv_put_text(stdout, account->contact.name, ',');
    csv_put_money(stdout, account->balance, ',');
    csv_put_money(stdout, standing ? standing->past_due : NO_MONEY, ',');
    csv_put_text(stdout, account->contact.address, ',');
    csv_put_text(stdout, standing ? account->opened->rulebook : NULL, ',');
    csv_put_text(stdout, standing ? choice_name(PLAN_NAMES, standing_plan(standing)) : NULL, '\n');
}

static void print_ledger(Arena *arena, const Outcome *view, Date from, Date to) {
    History history = account_history(arena, view->account);
    EACH (item, history) {
        if (!item->moves_money || date_before(item->on, from) || date_before(to, item->on))
            continue;
        csv_put_text(stdout, view->account->number, ',');
        csv_put_text(stdout, date_iso(item->on).text, ',');
        csv_put_text(stdout, item->text, ',');
        csv_put_money(stdout, item->amount, ',');
        csv_put_money(stdout, item->balance, '\n');
    }
}

/* Leaves `after` empty once there are no more. */
static bool export_page(Cli *cli, Arena *arena, bool ledger, Date from, Date to, char *after) {
    AccountRows rows = {0};
    if (!store_list(cli->store, arena, after, PAGE_ACCOUNTS, &rows, &cli->error))
        return false;
    EACH (row, rows) {
        Outcome view;
        if (!store_view(cli->store, arena, row->number, &view, &cli->error))
            return false;
        if (ledger)
            print_ledger(arena, &view, from, to);
        else
            print_account(&view);
    }
    snprintf(after, IDENTIFIER_BYTES_MAX + 1, "%s",
             rows.count && !ferror(stdout) ? LIST_LAST(rows)->number : "");
    return true;
}

static bool export_table(Cli *cli, bool ledger, Date from, Date to) {
    char after[IDENTIFIER_BYTES_MAX + 1] = "";
    Arena arena = {0};
    bool done;
    puts(ledger ? "account,date,description,amount,balance"
                : "account,name,balance,past_due,address,rulebook,plan");
    do {
        done = export_page(cli, &arena, ledger, from, to, after);
        arena_reset(&arena);
    } while (done && *after);
    arena_finish(&arena);
    return done;
}

static bool export_usage(Cli *cli, Date from, Date to) {
    const char *number = cli->options[OPTION_ACCOUNT];
    Outcome view;
    if (!number)
        return FAIL(&cli->error, ERROR_INPUT, "say whose usage, with --account");
    if (!store_view(cli->store, cli->arena, number, &view, &cli->error))
        return false;
    if (!view.standing)
        return FAIL(&cli->error, ERROR_INPUT, "there is no account %.64s", number);
    green_button_write(stdout, store_catalog(cli->store), view.account, from, date_add_days(to, 1),
                       store_now(cli->store));
    return true;
}

static bool export_kind(Cli *cli, const char *kind) {
    Date from = NO_DATE;
    Date to = date_of(YEAR_MAX, 12, 31);
    bool dated = text_equal(kind, "ledger") || text_equal(kind, "usage");
    if (text_equal(kind, "gl") || text_equal(kind, "payables"))
        return cli_book_report(cli, book_report_named(kind));
    if (!cli_date(cli, OPTION_FROM, &from) || !cli_date(cli, OPTION_TO, &to))
        return false;
    if (!dated && (cli->options[OPTION_FROM] || cli->options[OPTION_TO]))
        return FAIL(&cli->error, ERROR_INPUT, "--from and --to go with ledger and usage");
    if (text_equal(kind, "usage"))
        return export_usage(cli, from, to);
    if (cli->options[OPTION_ACCOUNT])
        return FAIL(&cli->error, ERROR_INPUT, "--account goes with usage");
    if (text_equal(kind, "journal"))
        return export_journal(cli);
    if (text_equal(kind, "store"))
        return export_store(cli);
    if (dated || text_equal(kind, "accounts"))
        return export_table(cli, dated, from, to);
    return FAIL(
        &cli->error, ERROR_INPUT,
        "export takes accounts, ledger, gl, payables, journal, usage or store, not \"%.40s\"",
        kind);
}

static bool run_export(Cli *cli) {
    store_begin_snapshot(cli->store);
    bool done = export_kind(cli, cli->arguments[0]);
    return store_end_snapshot(cli->store, &cli->error) && done;
}

const Subcommand EXPORT_SUBCOMMAND = {
    "export",
    "accounts|ledger|gl|payables|journal|usage|store",
    "Write the books, or a customer's usage, to standard output\n"
    "accounts and ledger are CSV; ledger takes [--from DATE] [--to DATE].\n"
    "gl is the general ledger's entries for those dates, and payables the refunds that need "
    "checks.\n"
    "journal is for hledger, and store is every entry as JSON Lines.\n"
    "usage is Green Button XML: --account NUMBER [--from DATE] [--to DATE]",
    1,
    1,
    TAKES(ACCOUNT) | TAKES(FROM) | TAKES(TO),
    .needs = NEEDS_SIGN_IN,
    .run = run_export};
