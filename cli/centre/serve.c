/* `serve`: the server, the daily work and the notices, each on threads of its own so that none of
 * them can hold up another. The first thread only waits for the signal to stop. */
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "cli/centre/centre.h"

enum {
    RELEASE_SECONDS = 5,
    CHORE_SECONDS = 60,
    WARNING_SECONDS = 3600,
    TICK_MICROSECONDS = 100000
};

typedef struct {
    Store *store;
    const _Atomic bool *stopping;
    pthread_t thread;
    bool running;
} Chore;

static bool read_pem(Cli *cli, Option option, const char **pem) {
    Bytes text;
    if (!text_file_read(cli->arena, cli->options[option], &text, &cli->error))
        return FAIL_AT(&cli->error, "%s", cli->options[option]);
    *pem = arena_text(cli->arena, (const char *)text.data, text.size);
    return true;
}

/* False as soon as the server is stopping. */
static bool rest(const Chore *chore, int seconds) {
    double until = monotonic_seconds() + seconds;
    while (!*chore->stopping && monotonic_seconds() < until)
        usleep(TICK_MICROSECONDS);
    return !*chore->stopping;
}

static void do_daily_work(Store *store, Arena *arena) {
    Error error;
    Date before = store_catalog(store)->calendar;
    if (!store_do_daily_work(store, &error) || !store_release_held(store, &error))
        cli_log(arena_format(arena, "the daily work failed, and will be tried again: %s",
                             error.message));
    else if (!date_equal(before, store_catalog(store)->calendar))
        cli_log(arena_format(arena, "the daily work is done up to %s",
                             date_iso(store_catalog(store)->calendar).text));
}

/* The bills of each cycle that a desk has released. */
static void bill_releases(Store *store, Arena *arena) {
    Error error;
    BillRun run = {0};
    if (!store_finish_releases(store, &run, &error))
        cli_log(
            arena_format(arena, "a release failed, and will be tried again: %s", error.message));
    else if (run.bills)
        cli_log(arena_format(arena, "a released cycle is billed, for %s", USD(run.billed)));
}

static void *keep_the_calendar(void *context) {
    Chore *chore = context;
    Arena arena = {0};
    Doubt doubt = DOUBT_NONE;
    for (int64_t second = 0; second == 0 || rest(chore, 1); second++) {
        store_review_clock(chore->store, &(Error){0}); /* the daily work reports a failing store */
        ClockReading reading = store_read_clock(chore->store);
        if (reading.doubt != doubt || (doubt && second % WARNING_SECONDS == 0))
            cli_log(text_or(clock_warning(&arena, reading), "the clock is believed again"));
        if (reading.doubt != doubt || second % CHORE_SECONDS == 0)
            do_daily_work(chore->store, &arena);
        if (second % RELEASE_SECONDS == 0)
            bill_releases(chore->store, &arena);
        doubt = reading.doubt;
        arena_reset(&arena);
    }
    arena_finish(&arena);
    return NULL;
}

/* The first pause lets the daily work go first. */
static void *send_notices(void *context) {
    Chore *chore = context;
    Arena arena = {0};
    usleep(TICK_MICROSECONDS);
    do {
        Round round = {.stopping = chore->stopping};
        Error error;
        if (!cli_send_notices(chore->store, &round, &error))
            cli_log(arena_format(&arena, "sending notices failed, and will be tried again: %s",
                                 error.message));
        else if (round.sent || round.failed)
            cli_log(arena_format(&arena, "notices: %d sent, %d failed, %d waiting", round.sent,
                                 round.failed, round.waiting));
        arena_reset(&arena);
    } while (rest(chore, CHORE_SECONDS));
    arena_finish(&arena);
    return NULL;
}

static bool start_chore(Cli *cli, Chore *chore, ClockWatch *watch, void *(*run)(void *)) {
    chore->store = store_open(cli->path, &cli->error);
    if (!chore->store)
        return false;
    store_watch_clock(chore->store, watch);
    store_set_patience(chore->store, (Patience){CHORE_SECONDS * 1000, chore->stopping});
    chore->running = pthread_create(&chore->thread, NULL, run, chore) == 0;
    return chore->running || FAIL(&cli->error, ERROR_STORE, "cannot start the server's threads");
}

static void end_chore(Chore *chore) {
    if (chore->running)
        pthread_join(chore->thread, NULL);
    store_close(chore->store);
}

static bool serve_until_told(Cli *cli, Server *server, ServerSetup setup) {
    _Atomic bool stopping = false;
    Chore calendar = {.stopping = &stopping};
    Chore notices = {.stopping = &stopping};
    sigset_t stop;
    sigemptyset(&stop);
    sigaddset(&stop, SIGINT);
    sigaddset(&stop, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &stop, NULL);
    bool started = start_chore(cli, &calendar, setup.clock_watch, keep_the_calendar) &&
                   start_chore(cli, &notices, setup.clock_watch, send_notices);
    if (started) {
        printf("Listening on https://%.*s:%d\n", (int)(strrchr(setup.listen, ':') - setup.listen),
               setup.listen, server_port(server));
        fflush(stdout);
        sigwait(&stop, &(int){0});
    }
    stopping = true;
    server_stop(server);
    end_chore(&calendar);
    end_chore(&notices);
    cli_log("stopped");
    return started;
}

static bool run_serve(Cli *cli) {
    ClockWatch watch = {0};
    ServerSetup setup = {cli->options[OPTION_LISTEN], .log = cli_log, .clock_watch = &watch};
    if (!cli->options[OPTION_CERTIFICATE] != !cli->options[OPTION_KEY])
        return FAIL(&cli->error, ERROR_INPUT, "--certificate and --key go together");
    if (cli->options[OPTION_KEY] && (!read_pem(cli, OPTION_CERTIFICATE, &setup.certificate) ||
                                     !read_pem(cli, OPTION_KEY, &setup.key)))
        return false;
    Server *server = server_start(cli->path, setup, &cli->error);
    return server && serve_until_told(cli, server, setup);
}

const Subcommand SERVE_SUBCOMMAND = {
    "serve",
    "--listen HOST:PORT [--certificate FILE --key FILE]",
    "Be the center for desks, over HTTPS\n"
    "It makes its own certificates, and also serves the utility's if one is given. Each minute it\n"
    "does a live store's daily work and sends notices. It stops on SIGTERM or Ctrl-C.",
    .options = TAKES(LISTEN) | TAKES(CERTIFICATE) | TAKES(KEY),
    .required = TAKES(LISTEN),
    .run = run_serve};
