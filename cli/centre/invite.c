/* Letting desks in, and shutting them out. */
#include <inttypes.h>

#include "cli/cli.h"

static bool is_administrator(Cli *cli) {
    return cli_has_role(cli, (Flags){FLAG(ROLE_ADMINISTRATOR)}, "do this") ||
           FAIL_AT(&cli->error, "only an administrator may invite or revoke a desk");
}

static bool run_invite(Cli *cli) {
    const char *invitation = is_administrator(cli)
                                 ? sync_invite(cli->store, cli->arena, cli->arguments[0],
                                               cli->options[OPTION_URL], &cli->error)
                                 : NULL;
    return invitation && puts(invitation) >= 0;
}

static bool run_revoke(Cli *cli) {
    return is_administrator(cli) && store_revoke(cli->store, cli->arguments[0], &cli->error);
}

static bool run_desks(Cli *cli) {
    Desks desks = {0};
    if (!store_desks(cli->store, cli->arena, &desks, &cli->error))
        return false;
    EACH (desk, desks)
        printf(
            "D%-5d %-8s %8" PRId64 " commands  %s%s%s\n", desk->number, desk->state, desk->applied,
            desk->name,
            text_equal(desk->state, "joined") && desk->format < FORMAT_LATEST ? "  (to be upgraded)"
                                                                              : "",
            desk->held ? arena_format(cli->arena, "  (%d wait for other desks to sync)", desk->held)
                       : "");
    return true;
}

const Subcommand DESKS_SUBCOMMAND = {"desks", "", "List this center's desks", .needs = NEEDS_STORE,
                                     .run = run_desks};

const Subcommand INVITE_SUBCOMMAND = {
    "invite",
    "DESK --url https://HOST:PORT",
    "Print the line with which a desk joins this center\nIt works once, for seven days.",
    1,
    1,
    TAKES(URL),
    TAKES(URL),
    NEEDS_SIGN_IN,
    run_invite};

const Subcommand REVOKE_SUBCOMMAND = {
    "revoke",         "DESK", "Shut a desk out of this center", 1, 1, .needs = NEEDS_SIGN_IN,
    .run = run_revoke};
