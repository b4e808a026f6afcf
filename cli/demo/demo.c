/* A training centre on loopback and a desk joined to it, in a folder that goes when they stop. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/demo/town.h"
#include "cli/desk/desk.h"

enum { ACCOUNTS_DEFAULT = 2000, ACCOUNTS_MAX = 100000, SAMPLE_PAYMENTS = 5 };

static bool join_and_work(Cli *cli, const char *path, int port, int accounts) {
    Store *centre = cli->store;
    Progress progress = {0};
    const char *url = arena_format(cli->arena, "https://127.0.0.1:%d", port);
    const char *invitation = sync_invite(centre, cli->arena, "training", url, &cli->error);
    cli->store = NULL;
    bool done = invitation && sync_join(path, invitation, &cli->error) &&
                (cli->store = store_open(path, &cli->error));
    Transport *transport = done ? https_for_desk(cli->store, &cli->error) : NULL;
    done = transport && sync_until_level(cli->store, transport, &progress, &cli->error) &&
           store_sign_in(cli->store, "trainer", "", &cli->session, &cli->error) &&
           store_set_setting(cli->store, "tour", town_tour(cli->arena, accounts), &cli->error);
    https_destroy(transport);
    if (done)
        done = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) ? desk_run(cli)
                                                             : town_show_example(cli, centre);
    store_close(cli->store);
    cli->store = centre;
    return done;
}

/* A processor's file for "Load a file", with a declined payment and one for nobody. */
static void offer_payments(Arena *arena, const char *folder, Date today) {
    FILE *file = fopen(arena_format(arena, "%s/payments.csv", folder), "we");
    if (!file)
        return;
    fputs("Made-up card processor: daily settlement\nCust Key,Paid On,Net Paid,Tender,Conf "
          "#,Result\n",
          file);
    for (int i = 0; i < SAMPLE_PAYMENTS; i++)
        fprintf(file, "%d,%s,%d.50,Visa,C%d,%s\n", i ? FIRST_ACCOUNT + i - 1 : 1,
                date_iso(today).text, 40 + 7 * i, 5001 + i, i == 2 ? "Declined" : "Approved");
    fclose(file);
    setenv("METERDESK_INBOX", folder, false);
}

static bool run_in(Cli *cli, const char *folder, int accounts) {
    const char *path = arena_format(cli->arena, "%s/centre.db", folder);
    fprintf(stderr, "Making %d accounts with two years of history...\n", accounts);
    if (!store_create(path, &(StoreSetup){.training = true}, &cli->error) ||
        !(cli->store = store_open(path, &cli->error)) ||
        !store_sign_in(cli->store, "trainer", "", &cli->session, &cli->error))
        return false;
    Date today = store_today(cli->store);
    if (!cli_date(cli, OPTION_ON, &today) || !town_build(cli, accounts, today))
        return false;
    offer_payments(cli->arena, folder, today);
    Server *server = server_start(path, (ServerSetup){"127.0.0.1:0"}, &cli->error);
    if (!server)
        return false;
    bool done = join_and_work(cli, arena_format(cli->arena, "%s/desk.db", folder),
                              server_port(server), accounts);
    server_stop(server);
    return done;
}

static bool run_demo(Cli *cli) {
    static const char *const FILES[] = {
        "centre.db",    "centre.db-wal",        "centre.db-shm",
        "desk.db",      "desk.db-wal",          "desk.db-shm",
        "payments.csv", "payments.rejects.csv", "payments.rejects.rejects.csv"};
    int64_t accounts = ACCOUNTS_DEFAULT;
    if (cli->options[OPTION_ACCOUNTS] &&
        (!decimal_parse(cli->options[OPTION_ACCOUNTS], 0, ACCOUNTS_MAX, &accounts, &cli->error) ||
         accounts < 1))
        return FAIL(&cli->error, ERROR_INPUT, "--accounts: give a number from 1 to %d",
                    ACCOUNTS_MAX);
    char *folder =
        arena_format(cli->arena, "%s/meterdesk-demo-XXXXXX", text_or(getenv("TMPDIR"), "/tmp"));
    if (!mkdtemp(folder))
        return FAIL(&cli->error, ERROR_STORE, "%s: %s", folder, strerror(errno));
    bool done = run_in(cli, folder, (int)accounts);
    store_close(cli->store);
    cli->store = NULL;
    for (int i = 0; i < COUNT_OF(FILES); i++)
        unlink(arena_format(cli->arena, "%s/%s", folder, FILES[i]));
    rmdir(folder);
    return done;
}

const Subcommand DEMO_SUBCOMMAND = {
    "demo", "[--accounts COUNT] [--on DATE]",
    "Open a training desk on a made-up town; nothing is kept\n"
    "The desk is joined to a center on loopback. With no terminal, it prints a worked example.",
    .options = TAKES(ACCOUNTS) | TAKES(ON), .run = run_demo};
