#include <signal.h>
#include <string.h>

#include "cli/cli.h"

enum { DAILY_WORK_CHECK_SECONDS = 60 };

static bool read_pem(Cli *cli, Option option, const char **pem) {
    Bytes text;
    if (!text_file_read(cli->arena, cli->options[option], &text, &cli->error))
        return FAIL_AT(&cli->error, "%s", cli->options[option]);
    *pem = arena_text(cli->arena, (const char *)text.data, text.size);
    return true;
}

static void do_chores(Cli *cli) {
    Arena arena = {0};
    Error error;
    Round round;
    Date before = store_catalog(cli->store)->calendar;
    if (!store_do_daily_work(cli->store, &error))
        cli_log(arena_format(&arena, "the daily work failed, and will be tried again: %s",
                             error.message));
    else if (!date_equal(before, store_catalog(cli->store)->calendar))
        cli_log(arena_format(&arena, "the daily work is done up to %s",
                             date_iso(store_catalog(cli->store)->calendar).text));
    if (!cli_send_notices(cli, &round, &error))
        cli_log(arena_format(&arena, "sending notices failed, and will be tried again: %s",
                             error.message));
    else if (round.sent || round.failed)
        cli_log(arena_format(&arena, "notices: %d sent, %d failed, %d waiting", round.sent,
                             round.failed, round.waiting));
    arena_finish(&arena);
}

static bool run_serve(Cli *cli) {
    ServerSetup setup = {cli->options[OPTION_LISTEN], .log = cli_log};
    sigset_t stop;
    if (!cli->options[OPTION_CERTIFICATE] != !cli->options[OPTION_KEY])
        return FAIL(&cli->error, ERROR_INPUT, "--certificate and --key go together");
    if (cli->options[OPTION_KEY] && (!read_pem(cli, OPTION_CERTIFICATE, &setup.certificate) ||
                                     !read_pem(cli, OPTION_KEY, &setup.key)))
        return false;
    sigemptyset(&stop);
    sigaddset(&stop, SIGINT);
    sigaddset(&stop, SIGTERM);
    sigprocmask(SIG_BLOCK, &stop, NULL);
    Server *server = server_start(cli->path, setup, &cli->error);
    if (!server)
        return false;
    printf("Listening on https://%.*s:%d\n", (int)(strrchr(setup.listen, ':') - setup.listen),
           setup.listen, server_port(server));
    fflush(stdout);
    do {
        do_chores(cli);
    } while (sigtimedwait(&stop, NULL, &(struct timespec){.tv_sec = DAILY_WORK_CHECK_SECONDS}) < 0);
    server_stop(server);
    cli_log("stopped");
    return true;
}

const Subcommand SERVE_SUBCOMMAND = {
    "serve",
    "--listen HOST:PORT [--certificate FILE --key FILE]",
    "Be the centre for desks, over HTTPS\n"
    "It makes its own certificates, and also serves the utility's if one is given. Each minute it\n"
    "does a live store's daily work and sends notices. It stops on SIGTERM or Ctrl-C.",
    .options = TAKES(LISTEN) | TAKES(CERTIFICATE) | TAKES(KEY),
    .required = TAKES(LISTEN),
    .needs = NEEDS_STORE,
    .run = run_serve};
