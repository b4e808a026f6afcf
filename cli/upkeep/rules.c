/* Rule books that a utility can own. */
#include "cli/cli.h"

static bool open_store(Cli *cli) {
    cli->store = store_open(cli->path, &cli->error);
    return cli->store != NULL;
}

static int count_unconfirmed(const WrittenBook *book) {
    int count = 0;
    EACH (rule, book->rules)
        count += rule->confirm;
    return count;
}

static void print_line(const WrittenBook *book) {
    printf("%-16s %-32s %-16s %d rules, %d to confirm\n", book->rulebook, book->utility,
           date_is_set(book->from) ? date_iso(book->from).text : "from the start",
           book->rules.count, count_unconfirmed(book));
}

static bool list_books(Cli *cli) {
    EACH (history, store_catalog(cli->store)->books)
        EACH (version, history->versions)
            print_line((*version)->written);
    return true;
}

static void print_unconfirmed(const WrittenBook *book) {
    EACH (rule, book->rules)
        if (rule->confirm)
            printf("%s %s = %s (%s)\n    %s\n", book->rulebook, rule->key, text_or(rule->value, ""),
                   rule->clause, rule->summary);
}

/* By default the latest version, which is the one to edit. */
static bool show_books(Cli *cli, const char *name, bool whole) {
    const Catalog *catalog = store_catalog(cli->store);
    Date on = date_of(YEAR_MAX, 12, 31);
    if (!cli_date(cli, OPTION_ON, &on))
        return false;
    if (name ? !catalog_book(catalog, name) : whole)
        return FAIL(&cli->error, ERROR_INPUT,
                    "name one of the rule books that `meterdesk rules` lists");
    EACH (history, catalog->books) {
        if (name && !text_equal(history->name, name))
            continue;
        if (!whole)
            print_unconfirmed(book_on(history, on)->written);
        else if (!rulebook_write(stdout, book_on(history, on)->written, &cli->error))
            return false;
    }
    return true;
}

static bool take_file(Cli *cli, const char *path, bool load) {
    Bytes yaml;
    const WrittenBook *read = text_file_read(cli->arena, path, &yaml, &cli->error)
                                  ? rulebook_read(cli->arena, yaml, &cli->error)
                                  : NULL;
    if (!read)
        return FAIL_AT(&cli->error, "%s", path);
    WrittenBook book = *read;
    Reply reply;
    if (load && (!cli_date(cli, OPTION_FROM, &book.from) || !open_store(cli) || !cli_sign_in(cli) ||
                 !cli_do(cli, cli->arena, &(Command){.type = &SET_RULES, .fields = &book}, &reply)))
        return false;
    print_line(&book);
    return true;
}

static bool run_rules(Cli *cli) {
    const char *verb = text_or(cli->arguments[0], "list");
    const char *what = cli->arguments[1];
    if (text_equal(verb, "list") && !what)
        return open_store(cli) && list_books(cli);
    if (text_equal(verb, "show") || text_equal(verb, "unconfirmed"))
        return open_store(cli) && show_books(cli, what, text_equal(verb, "show"));
    if (what && (text_equal(verb, "check") || text_equal(verb, "load")))
        return take_file(cli, what, text_equal(verb, "load"));
    return FAIL(&cli->error, ERROR_INPUT, "usage: meterdesk rules %s", RULES_SUBCOMMAND.usage);
}

const Subcommand RULES_SUBCOMMAND = {
    "rules",
    "[show BOOK [--on DATE] | unconfirmed [BOOK] | check FILE | load FILE --from DATE]",
    "List, show, check and load rule books\n"
    "show prints a book as YAML to edit, and unconfirmed lists the values that no tariff gives. "
    "check\n"
    "needs no store. load adds a utility, or a version of one that takes effect today or later.",
    0,
    2,
    TAKES(ON) | TAKES(FROM),
    .run = run_rules};
