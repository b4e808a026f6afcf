/* Backing a centre up, restoring it, and moving it. */
#include "cli/centre/centre.h"
#include "cli/upkeep/upkeep.h"

static bool run_backup(Cli *cli) {
    return store_back_up(cli->store, cli->arguments[0], &cli->error);
}

/* A backup cannot know who was shut out after it was made, so it names all whom it lets in. */
static void say_who_is_back(Cli *cli, Desks desks, Records latest) {
    printf("Restored as of %s. Whoever was revoked or disabled since then has come back.\n",
           latest.count && latest.items[0].at ? clock_label(latest.items[0].at).text
                                              : "the backup");
    printf("Desks that can sync or join (`meterdesk revoke NAME` shuts one out):");
    int count = 0;
    EACH (desk, desks)
        if (text_equal(desk->state, "joined") || text_equal(desk->state, "invited"))
            printf("%s %s", count++ ? "," : "", desk->name);
    printf("%s\nUsers who can sign in, with their roles and passwords of that time\n"
           "(`meterdesk user NAME --disable` shuts one out):",
           count ? "" : " none");
    count = 0;
    EACH (user, store_catalog(cli->store)->users)
        if (!user->disabled)
            printf("%s %s", count++ ? "," : "", user->user);
    putchar('\n');
}

static bool run_restore(Cli *cli) {
    Desks desks = {0};
    Records latest = {0};
    cli->store = store_open_backup(cli->arguments[0], cli->path, &cli->error);
    if (!cli->store || !cli_check(cli) ||
        !store_desks(cli->store, cli->arena, &desks, &cli->error) ||
        !store_latest_records(cli->store, cli->arena, NULL, 1, &latest, &cli->error) ||
        !store_restore(cli->store, cli->path, &cli->error))
        return false;
    say_who_is_back(cli, desks, latest);
    cli_warn_of_clock(cli);
    return true;
}

static bool run_move(Cli *cli) {
    bool moved;
    bool finished = store_finish_move(cli->path, cli->arguments[0], &moved, &cli->error);
    if (moved)
        return finished;
    cli->store = store_open(cli->path, &cli->error);
    return cli->store && cli_sign_in(cli) &&
           cli_has_role(cli, (Flags){FLAG(ROLE_ADMINISTRATOR)}, "move a center") &&
           store_move(cli->store, cli->arguments[0], &cli->error);
}

const Subcommand BACKUP_SUBCOMMAND = {"backup",
                                      "FILE",
                                      "Copy the store to a new file, while it is in use",
                                      1,
                                      1,
                                      .needs = NEEDS_STORE,
                                      .run = run_backup};

const Subcommand RESTORE_SUBCOMMAND = {
    "restore",
    "FILE",
    "Check a backup, and make the store from it\n"
    "The store must not be there yet. Desks then send again what the backup lacks of theirs.",
    1,
    1,
    .run = run_restore};

const Subcommand MOVE_SUBCOMMAND = {
    "move",
    "postgresql://HOST/DATABASE",
    "Move a center from its file into an empty PostgreSQL database\n"
    "The file cannot be used afterward. Desks need no change. If it is cut off, run it again.",
    1,
    1,
    .run = run_move};
