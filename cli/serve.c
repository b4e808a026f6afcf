#include <signal.h>
#include <string.h>

#include "cli/cli.h"

enum { DAILY_WORK_CHECK_SECONDS = 60 };

static bool run_serve(Cli *cli) {
    const char *listen = cli->options[OPTION_LISTEN];
    sigset_t stop;
    sigemptyset(&stop);
    sigaddset(&stop, SIGINT);
    sigaddset(&stop, SIGTERM);
    sigprocmask(SIG_BLOCK, &stop, NULL);
    Server *server = server_start(cli->path, listen, &cli->error);
    if (!server)
        return false;
    printf("Listening on https://%.*s:%d\n", (int)(strrchr(listen, ':') - listen), listen,
           server_port(server));
    fflush(stdout);
    do {
        Error error;
        if (!store_do_daily_work(cli->store, &error))
            fprintf(stderr, "the daily work failed, and will be tried again: %s\n", error.message);
        Round round;
        if (!cli_send_notices(cli, &round, &error))
            fprintf(stderr, "sending notices failed, and will be tried again: %s\n", error.message);
    } while (sigtimedwait(&stop, NULL, &(struct timespec){.tv_sec = DAILY_WORK_CHECK_SECONDS}) < 0);
    server_stop(server);
    return true;
}

const Subcommand SERVE_SUBCOMMAND = {"serve",
                                     "--listen HOST:PORT",
                                     "Be the centre for desks, over HTTPS\n"
                                     "It makes its own certificates. Each minute it does a live "
                                     "store's daily work and sends notices.\n"
                                     "It stops on SIGTERM or Ctrl-C.",
                                     .options = TAKES(LISTEN),
                                     .required = TAKES(LISTEN),
                                     .needs = NEEDS_STORE,
                                     .run = run_serve};
