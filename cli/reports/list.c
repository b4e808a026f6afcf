#include "cli/cli.h"

enum { ROWS_MAX = 100000, ORDERS_A_PAGE = 4 };

static void print_csv(const Roster *roster) {
    for (int i = 0; roster->headings[i]; i++)
        csv_put_text(stdout, roster->headings[i], roster->headings[i + 1] ? ',' : '\n');
    EACH (row, roster->rows)
        for (int i = 0; roster->headings[i]; i++)
            csv_put_text(stdout, row->cells[i], roster->headings[i + 1] ? ',' : '\n');
}

static void print_field_sheet(Arena *arena, const Roster *roster) {
    for (int i = 0; i < roster->rows.count; i++)
        printf("%s%s\nReading       ______________    New meter and reading ________________\n\n"
               "Outcome       ________________________________________________________\n\n",
               i && i % ORDERS_A_PAGE == 0 ? "\f" : "", order_sheet(arena, &roster->rows.items[i]));
}

static bool run_list(Cli *cli) {
    static const Field KIND = {.kind = FIELD_CHOICE, .choices = ROSTER_NAMES};
    bool is_sheet = text_equal(cli->arguments[0], "field-sheet");
    RosterKind kind = ROSTER_ORDERS;
    Roster roster;
    if ((!is_sheet && !field_parse(cli->arena, &KIND, &kind, cli->arguments[0], &cli->error)) ||
        !store_roster(cli->store, cli->arena, kind, ROWS_MAX, &roster, &cli->error))
        return false;
    if (is_sheet)
        print_field_sheet(cli->arena, &roster);
    else
        print_csv(&roster);
    return true;
}

const Subcommand LIST_SUBCOMMAND = {
    "list",
    "orders|field-sheet|vacant-use|doubts",
    "Write open orders, use that was nobody's or doubtful links as CSV, or the orders for a crew",
    .least_arguments = 1,
    .most_arguments = 1,
    .needs = NEEDS_SIGN_IN,
    .run = run_list};
