/* A desk's first sync, and its later ones. */
#include <inttypes.h>

#include "cli/cli.h"

static bool run_sync(Cli *cli) {
    Progress progress = {0};
    OutboxRows surprises = {0};
    Transport *transport = https_for_desk(cli->store, NULL, &cli->error);
    bool level = transport && sync_until_level(cli->store, transport, &progress, &cli->error);
    https_destroy(transport);
    if (!level || !store_surprises(cli->store, cli->arena, &surprises, &cli->error))
        return false;
    EACH (row, surprises)
        printf("The centre answered %s (%s, account %s) differently: %s\n", row->serial,
               row->command, text_or(row->account, "none"), row->text);
    printf("Level with the centre: %" PRId64 " entries fetched\n", progress.fetched);
    return !surprises.count || store_clear_surprises(cli->store, &cli->error);
}

static bool run_join(Cli *cli) {
    if (!sync_join(cli->path, cli->arguments[0], &cli->error))
        return false;
    cli->store = store_open(cli->path, &cli->error);
    return (cli->store && run_sync(cli)) ||
           FAIL_AT(&cli->error, "joined, but `sync` must finish fetching");
}

const Subcommand JOIN_SUBCOMMAND = {
    "join", "INVITATION",   "Make a desk's cache, and fill it from the centre", 1,
    1,      .run = run_join};

const Subcommand SYNC_SUBCOMMAND = {"sync", "",
                                    "Send and fetch until the desk is level with the centre",
                                    .needs = NEEDS_STORE, .run = run_sync};
