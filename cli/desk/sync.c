/* A desk's first sync, and its later ones. */
#include <inttypes.h>

#include "cli/cli.h"

static bool sync_with_bar(Cli *cli, Transport *transport, Progress *progress) {
    int64_t accounts = 0;
    bool sound = true;
    while (!progress->level && (sound = sync_round(cli->store, transport, progress, &cli->error))) {
        accounts = progress->stale > accounts ? progress->stale : accounts;
        if (progress->behind)
            cli_progress("Fetching entries", progress->head - progress->behind, progress->head);
        else
            cli_progress("Listing accounts", accounts - progress->stale, accounts);
    }
    cli_progress("", 1, 0);
    return sound;
}

static bool run_sync(Cli *cli) {
    Progress progress = {0};
    OutboxRows surprises = {0};
    if (cli->options[OPTION_REBUILD] && !store_rebuild(cli->path, &cli->error))
        return false;
    cli->store = store_open(cli->path, &cli->error);
    Transport *transport = cli->store ? https_for_desk(cli->store, &cli->error) : NULL;
    bool level = transport && sync_with_bar(cli, transport, &progress);
    https_destroy(transport);
    if (!level || !store_surprises(cli->store, cli->arena, &surprises, &cli->error))
        return false;
    if (progress.rewound)
        puts("The center had gone back in time, and has been sent what it lacked of this desk's "
             "work.");
    EACH (row, surprises)
        printf("The center answered %s (%s, account %s) differently: %s\n", row->serial,
               row->command, text_or(row->account, "none"), row->text);
    printf("In sync with the center: %" PRId64 " entries fetched\n", progress.fetched);
    return !surprises.count || store_clear_surprises(cli->store, &cli->error);
}

static bool run_join(Cli *cli) {
    if (!sync_join(cli->path, cli->arguments[0], &cli->error))
        return false;
    return run_sync(cli) || FAIL_AT(&cli->error, "joined, but `sync` must finish fetching");
}

const Subcommand JOIN_SUBCOMMAND = {
    "join",
    "INVITATION",
    "Make a desk's cache, and fill it from the center\nIf it is cut off, `sync` goes on. A cache "
    "that is already there joins again, with its outbox.",
    1,
    1,
    .run = run_join};

const Subcommand SYNC_SUBCOMMAND = {
    "sync", "[--rebuild]",
    "Send and fetch until the desk is in sync with the center\n--rebuild first replaces a damaged "
    "cache, and keeps its outbox.",
    .options = TAKES(REBUILD), .run = run_sync};
