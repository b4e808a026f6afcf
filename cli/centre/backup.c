/* Backing a centre up, restoring it, and moving it. */
#include "cli/cli.h"

static bool run_backup(Cli *cli) {
    return store_back_up(cli->store, cli->arguments[0], &cli->error);
}

static bool run_restore(Cli *cli) {
    cli->store = store_open_backup(cli->arguments[0], cli->path, &cli->error);
    return cli->store && cli_check(cli) && store_restore(cli->store, cli->path, &cli->error);
}

static bool run_move(Cli *cli) {
    return cli_has_role(cli, (Flags){FLAG(ROLE_ADMINISTRATOR)}, "move a centre") &&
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
    "Move a centre from its file into an empty PostgreSQL database\n"
    "The file cannot be used afterwards. Desks need no change.",
    1,
    1,
    .needs = NEEDS_SIGN_IN,
    .run = run_move};
