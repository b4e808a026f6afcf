#include <signal.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>

#include "cli/centre/centre.h"
#include "cli/upkeep/upkeep.h"

enum { EXIT_USAGE = 2 };

const Subcommand *const SUBCOMMANDS[] = {
#define SUBCOMMAND(name) &(name),
#include "cli/subcommands.def"
#undef SUBCOMMAND
    NULL,
};

static void print_help(const Subcommand *only) {
    if (only) {
        printf("Usage: meterdesk [--db STORE] [--user NAME] %s %s\n\n%s\n", only->name, only->usage,
               only->summary);
        return;
    }
    puts("Usage: meterdesk [--db STORE] [--user NAME] [SUBCOMMAND ...]\n");
    for (int i = 0; SUBCOMMANDS[i]; i++)
        printf("  %-11s %.*s\n", SUBCOMMANDS[i]->name, (int)strcspn(SUBCOMMANDS[i]->summary, "\n"),
               SUBCOMMANDS[i]->summary);
    puts("\n`meterdesk SUBCOMMAND --help` says more. STORE defaults to $METERDESK_DB, and then to\n"
         "meterdesk/store.db under $XDG_DATA_HOME.");
}

/* Takes the subcommand's name off the arguments. */
static const Subcommand *choose(Cli *cli) {
    if (cli->argument_count == 0)
        return SUBCOMMANDS[0];
    for (int i = 0; SUBCOMMANDS[i]; i++) {
        if (!text_equal(SUBCOMMANDS[i]->name, cli->arguments[0]))
            continue;
        cli->argument_count--;
        memmove(cli->arguments, cli->arguments + 1, sizeof *cli->arguments * (ARGUMENTS_MAX - 1));
        cli->arguments[ARGUMENTS_MAX - 1] = NULL;
        return SUBCOMMANDS[i];
    }
    error_set(&cli->error, ERROR_INPUT, "there is no subcommand \"%.40s\"", cli->arguments[0]);
    return NULL;
}

static bool is_well_called(Cli *cli, const Subcommand *subcommand) {
    for (Option option = OPTION_USER + 1; option < OPTION_HELP; option++) {
        if (cli->options[option] && !(subcommand->options >> option & 1))
            return FAIL(&cli->error, ERROR_INPUT, "%s takes no --%s", subcommand->name,
                        option_name(option));
        if (!cli->options[option] && !cli->options[OPTION_HELP] &&
            (subcommand->required >> option & 1))
            return FAIL(&cli->error, ERROR_INPUT, "%s needs --%s", subcommand->name,
                        option_name(option));
    }
    return ((cli->argument_count >= subcommand->least_arguments || cli->options[OPTION_HELP]) &&
            cli->argument_count <= subcommand->most_arguments) ||
           FAIL(&cli->error, ERROR_INPUT, "usage: meterdesk %s %s", subcommand->name,
                subcommand->usage);
}

/* Makes the default store's folder, if a store is about to be made in it. */
static const char *store_location(Cli *cli, bool making) {
    const char *given = text_or(cli->options[OPTION_DB], getenv("METERDESK_DB"));
    const char *data = getenv("XDG_DATA_HOME");
    if (given)
        return given;
    char *path = data && *data ? arena_format(cli->arena, "%s/meterdesk/store.db", data)
                               : arena_format(cli->arena, "%s/.local/share/meterdesk/store.db",
                                              text_or(getenv("HOME"), "."));
    if (making)
        make_folders(path);
    return path;
}

static bool run(Cli *cli, const Subcommand *subcommand) {
    cli->path =
        store_location(cli, subcommand == &INIT_SUBCOMMAND || subcommand == &RESTORE_SUBCOMMAND ||
                                subcommand == &JOIN_SUBCOMMAND);
    if (subcommand->needs != NEEDS_NOTHING) {
        cli->store = store_open(cli->path, &cli->error);
        if (!cli->store || (subcommand->needs == NEEDS_SIGN_IN && !cli_sign_in(cli)))
            return false;
        cli_warn_of_clock(cli);
    }
    bool done = subcommand->run(cli);
    return (fflush(stdout) == 0 && !ferror(stdout))
               ? done
               : FAIL(&cli->error, ERROR_STORE, "cannot write to standard output");
}

static int dispatch(Cli *cli, int count, char **words) {
    if (!cli_parse(cli, count, words))
        return EXIT_USAGE;
    bool named = cli->argument_count > 0;
    const Subcommand *subcommand = choose(cli);
    if (!subcommand)
        return EXIT_USAGE;
    if (cli->options[OPTION_VERSION])
        puts("meterdesk " METERDESK_VERSION);
    else if (!is_well_called(cli, subcommand))
        return EXIT_USAGE;
    else if (cli->options[OPTION_HELP])
        print_help(named ? subcommand : NULL);
    else if (!cli_read_settings(cli) || !run(cli, subcommand))
        return EXIT_FAILURE;
    return EXIT_SUCCESS;
}

int main(int count, char **words) {
    Arena arena = {0};
    Cli cli = {.arena = &arena};
    signal(SIGPIPE, SIG_IGN);
    upgrade_report_to(cli_upgrade_progress);
    int status = dispatch(&cli, count, words);
    if (status != EXIT_SUCCESS && cli.error.code)
        fprintf(stderr, "meterdesk: %s%s\n", cli.error.message,
                status == EXIT_USAGE ? " (see --help)" : "");
    store_close(cli.store);
    sodium_memzero(&cli.session, sizeof cli.session);
    arena_finish(&arena);
    return status;
}
