#include <sodium.h>
#include <string.h>

#include "cli/cli.h"

static const char *invent_password(Arena *arena) {
    uint8_t random[10];
    size_t size = sizeof random * 2 + 1;
    randombytes_buf(random, sizeof random);
    return sodium_bin2hex(arena_alloc(arena, size), size, random, sizeof random);
}

static bool run_init(Cli *cli) {
    if (cli->options[OPTION_TRAINING])
        return store_create(cli->path, &(StoreSetup){.training = true}, &cli->error);
    User first = {
        cli_user(cli),
        {FLAG(ROLE_REP) | FLAG(ROLE_CLERK) | FLAG(ROLE_SUPERVISOR) | FLAG(ROLE_ADMINISTRATOR)}};
    if (strlen(first.user) > USER_NAME_BYTES_MAX)
        return FAIL(&cli->error, ERROR_INPUT, "--user: is longer than %d bytes",
                    USER_NAME_BYTES_MAX);
    if (!record_validate(&USER_SCHEMA, &first, &cli->error))
        return false;
    const char *given = cli_new_password(cli, "METERDESK_PASSWORD", first.user);
    const char *password = given ? given : invent_password(cli->arena);
    if (cli->error.code || !user_set_password(cli->arena, &first, password, &cli->error) ||
        !store_create(cli->path, &(StoreSetup){.administrator = &first}, &cli->error))
        return false;
    if (!given)
        printf("The user %s has the password %s. It is not shown again.\n", first.user, password);
    return true;
}

const Subcommand INIT_SUBCOMMAND = {
    "init", "[--training]",
    "Make a store\n"
    "A live store starts with one user (--user, or admin) who has every role. The password is "
    "asked\n"
    "for, or taken from METERDESK_PASSWORD, or else made up and printed. A training store has the\n"
    "users rep, clerk, supervisor and trainer, no passwords, and a calendar that commands move.",
    .options = TAKES(TRAINING), .run = run_init};
