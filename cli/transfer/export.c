#include "cli/cli.h"

enum { PAGE_ACCOUNTS = 1000 };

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

static void print_ledger(Arena *arena, const Outcome *view) {
    History history = account_history(arena, view->account);
    EACH (item, history) {
        if (!item->moves_money)
            continue;
        csv_put_text(stdout, view->account->number, ',');
        csv_put_text(stdout, date_iso(item->on).text, ',');
        csv_put_text(stdout, item->text, ',');
        csv_put_money(stdout, item->amount, ',');
        csv_put_money(stdout, item->balance, '\n');
    }
}

/* Leaves `*after` NULL once there are no more. */
static bool export_page(Cli *cli, Arena *arena, bool ledger, const char **after) {
    AccountRows rows = {0};
    if (!store_list(cli->store, arena, *after, PAGE_ACCOUNTS, &rows, &cli->error))
        return false;
    EACH (row, rows) {
        Outcome view;
        if (!store_view(cli->store, arena, row->number, &view, &cli->error))
            return false;
        if (ledger)
            print_ledger(arena, &view);
        else
            print_account(&view);
    }
    *after =
        rows.count && !ferror(stdout) ? arena_string(cli->arena, LIST_LAST(rows)->number) : NULL;
    return true;
}

static bool run_export(Cli *cli) {
    bool ledger = text_equal(cli->arguments[0], "ledger");
    if (!ledger && !text_equal(cli->arguments[0], "accounts"))
        return FAIL(&cli->error, ERROR_INPUT, "export takes accounts or ledger, not \"%.40s\"",
                    cli->arguments[0]);
    puts(ledger ? "account,date,description,amount,balance"
                : "account,name,balance,past_due,address,rulebook,plan");
    Arena arena = {0};
    bool done = true;
    for (const char *after = ""; done && after; arena_reset(&arena))
        done = export_page(cli, &arena, ledger, &after);
    arena_finish(&arena);
    return done;
}

const Subcommand EXPORT_SUBCOMMAND = {"export",
                                      "accounts|ledger",
                                      "Write the accounts or their ledger as CSV",
                                      1,
                                      1,
                                      .needs = NEEDS_SIGN_IN,
                                      .run = run_export};
