#include "cli/cli.h"

enum { ROWS_MAX = 100000 };

static void print_csv(const Roster *roster) {
    for (int i = 0; roster->headings[i]; i++)
        csv_put_text(stdout, roster->headings[i], roster->headings[i + 1] ? ',' : '\n');
    EACH (row, roster->rows)
        for (int i = 0; roster->headings[i]; i++)
            csv_put_text(stdout, row->cells[i], roster->headings[i + 1] ? ',' : '\n');
}

static bool run_list(Cli *cli) {
    static const Field KIND = {.kind = FIELD_CHOICE, .choices = ROSTER_NAMES};
    RosterKind kind = ROSTER_ORDERS;
    Roster roster;
    if (!field_parse(cli->arena, &KIND, &kind, cli->arguments[0], &cli->error) ||
        !store_roster(cli->store, cli->arena, kind, ROWS_MAX, &roster, &cli->error))
        return false;
    print_csv(&roster);
    return true;
}

const Subcommand LIST_SUBCOMMAND = {
    "list",
    "orders|vacant-use|doubts",
    "Write open orders, use that was nobody's or doubtful links as CSV",
    .least_arguments = 1,
    .most_arguments = 1,
    .needs = NEEDS_SIGN_IN,
    .run = run_list};
