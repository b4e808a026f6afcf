#include <sodium.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

static const char *invent_password(Arena *arena) {
    uint8_t random[10];
    size_t size = sizeof random * 2 + 1;
    randombytes_buf(random, sizeof random);
    return sodium_bin2hex(arena_alloc(arena, size), size, random, sizeof random);
}

/* NULL if none is typed, or there is no one to ask: a script gives its password in the environment.
 */
static const char *ask_for_name(Cli *cli) {
    if (getenv("METERDESK_PASSWORD") || !isatty(STDIN_FILENO) || !isatty(STDERR_FILENO))
        return NULL;
    fputs("No one should move money alone. Name a second supervisor (Enter for none): ", stderr);
    char *name = fgets(arena_alloc(cli->arena, TEXT_BYTES_MAX), TEXT_BYTES_MAX, stdin);
    if (name)
        name[strcspn(name, "\n")] = '\0';
    return name && *name ? name : NULL;
}

static bool add_second_supervisor(Cli *cli, const char *first, const char *password) {
    User second = {ask_for_name(cli), {FLAG(ROLE_SUPERVISOR)}};
    Reply reply;
    if (!second.user)
        return false;
    if (text_equal(second.user, first))
        return FAIL(&cli->error, ERROR_INPUT, "the second supervisor must be someone else");
    const char *theirs = cli_new_password(cli, "METERDESK_NEW_PASSWORD", second.user);
    return theirs && user_set_password(cli->arena, &second, theirs, &cli->error) &&
           (cli->store = store_open(cli->path, &cli->error)) &&
           store_sign_in(cli->store, first, password, &cli->session, &cli->error) &&
           cli_do(cli, cli->arena, &(Command){.type = &SET_USER, .fields = &second}, &reply);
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
    if (!add_second_supervisor(cli, first.user, password))
        fprintf(stderr, "%s\nAdd one with: meterdesk user NAME --roles supervisor\n",
                AUDIT_ONE_SUPERVISOR);
    return !cli->error.code || FAIL_AT(&cli->error, "the store is made, with one user");
}

const Subcommand INIT_SUBCOMMAND = {
    "init", "[--training]",
    "Make a store\n"
    "A live store starts with one user (--user, or admin), who has every role but auditor. The\n"
    "password is asked for, or taken from METERDESK_PASSWORD, or else made up and printed. At a\n"
    "terminal, it then asks for a second supervisor. A training store has the users rep, clerk,\n"
    "supervisor and trainer, no passwords, and a calendar that commands move.",
    .options = TAKES(TRAINING), .run = run_init};
