/* The command line's options, and what several subcommands do alike. */
#include <getopt.h>

#include "cli/cli.h"

enum { FIRST_OPTION = 256 };

#define FLAG_OPTION(id, name) [OPTION_##id] = {name, no_argument, NULL, FIRST_OPTION + OPTION_##id}
#define VALUE_OPTION(id, name)                                                                     \
    [OPTION_##id] = {name, required_argument, NULL, FIRST_OPTION + OPTION_##id}

static const struct option OPTIONS[OPTION_COUNT + 1] = {
    VALUE_OPTION(DB, "db"),
    VALUE_OPTION(USER, "user"),
    FLAG_OPTION(TRAINING, "training"),
    FLAG_OPTION(DRY_RUN, "dry-run"),
    VALUE_OPTION(ON, "on"),
    VALUE_OPTION(AGAIN, "again"),
    VALUE_OPTION(LISTEN, "listen"),
    VALUE_OPTION(URL, "url"),
    FLAG_OPTION(JSON, "json"),
    VALUE_OPTION(RATE, "rate"),
    VALUE_OPTION(USAGE, "usage"),
    VALUE_OPTION(TIMEZONE, "timezone"),
    VALUE_OPTION(UNIT, "unit"),
    VALUE_OPTION(ACCOUNT, "account"),
    VALUE_OPTION(METER, "meter"),
    VALUE_OPTION(NAME, "name"),
    VALUE_OPTION(FROM, "from"),
    VALUE_OPTION(ROLES, "roles"),
    FLAG_OPTION(DISABLE, "disable"),
    VALUE_OPTION(ACCOUNTS, "accounts"),
    VALUE_OPTION(TO, "to"),
    VALUE_OPTION(MAP, "map"),
    VALUE_OPTION(REJECTS, "rejects"),
    VALUE_OPTION(SHEET, "sheet"),
    FLAG_OPTION(DAY_FIRST, "day-first"),
    FLAG_OPTION(MONTH_FIRST, "month-first"),
    VALUE_OPTION(DECIMAL, "decimal"),
    VALUE_OPTION(VALUES, "values"),
    VALUE_OPTION(LABEL, "label"),
    VALUE_OPTION(LAYOUT, "layout"),
    VALUE_OPTION(SAVE_LAYOUT, "save-layout"),
    VALUE_OPTION(CYCLE, "cycle"),
    FLAG_OPTION(REVIEWED, "reviewed"),
    VALUE_OPTION(FOLDER, "folder"),
    VALUE_OPTION(PDF, "pdf"),
    VALUE_OPTION(TEXT, "text"),
    FLAG_OPTION(PRINTER, "printer"),
    VALUE_OPTION(LANGUAGE, "language"),
    FLAG_OPTION(NARROW, "narrow"),
    VALUE_OPTION(TEMPLATES, "templates"),
    VALUE_OPTION(CERTIFICATE, "certificate"),
    VALUE_OPTION(KEY, "key"),
    FLAG_OPTION(REBUILD, "rebuild"),
    FLAG_OPTION(HELP, "help"),
    FLAG_OPTION(VERSION, "version"),
};

const char *option_name(Option option) {
    return OPTIONS[option].name;
}

static bool add_argument(Cli *cli, const char *word) {
    if (cli->argument_count == ARGUMENTS_MAX)
        return FAIL(&cli->error, ERROR_INPUT, "too many arguments, from \"%.40s\"", word);
    cli->arguments[cli->argument_count++] = word;
    return true;
}

bool cli_parse(Cli *cli, int count, char **words) {
    opterr = 0;
    for (int found; (found = getopt_long(count, words, "-:h", OPTIONS, NULL)) != -1;) {
        if (found == '?' || found == ':')
            return FAIL(&cli->error, ERROR_INPUT, "%.40s %s", words[optind - 1],
                        found == ':' ? "needs a value" : "is not an option");
        if (found != 1)
            cli->options[found == 'h' ? OPTION_HELP : found - FIRST_OPTION] = text_or(optarg, "");
        else if (!add_argument(cli, optarg))
            return false;
    }
    for (; optind < count; optind++)
        if (!add_argument(cli, words[optind]))
            return false;
    return true;
}

bool cli_date(Cli *cli, Option option, Date *date) {
    return !cli->options[option] || date_parse(cli->options[option], date, &cli->error) ||
           FAIL_AT(&cli->error, "--%s", option_name(option));
}

bool cli_usage_options(Cli *cli, UsageOptions *options) {
    static const Field UNIT = FIELD(UsageOptions, unit, .choices = UNIT_NAMES);
    *options = (UsageOptions){.zone = cli->options[OPTION_TIMEZONE]};
    return !cli->options[OPTION_UNIT] ||
           typed_parse(cli->arena, &UNIT, options, cli->options[OPTION_UNIT], (Habits){0},
                       &cli->error) ||
           FAIL_AT(&cli->error, "--unit");
}

bool cli_do(Cli *cli, Arena *arena, const Command *command, Reply *reply) {
    return store_apply(cli->store, arena, &cli->session, command, reply, &cli->error) &&
           (reply->status == STATUS_DONE ||
            FAIL(&cli->error, ERROR_INPUT, "%s", reply_reason(reply)->text));
}
