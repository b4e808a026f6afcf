#include "cli/cli.h"

static bool run_user(Cli *cli) {
    User user = {.user = cli->arguments[0], .disabled = cli->options[OPTION_DISABLE] != NULL};
    const char *roles = cli->options[OPTION_ROLES];
    bool known = catalog_user(store_catalog(cli->store), user.user);
    if (roles &&
        !field_parse(cli->arena, schema_field(&USER_SCHEMA, "roles"), &user, roles, &cli->error))
        return FAIL_AT(&cli->error, "--roles");
    if (!store_is_training(cli->store) && (!known || (!roles && !user.disabled))) {
        const char *password = cli_new_password(cli, "METERDESK_NEW_PASSWORD", user.user);
        if (!password && !cli->error.code)
            error_set(&cli->error, ERROR_INPUT,
                      "give the new password at the terminal, or in METERDESK_NEW_PASSWORD");
        if (!password || !user_set_password(cli->arena, &user, password, &cli->error))
            return false;
    }
    Reply reply;
    return cli_do(cli, cli->arena, &(Command){.type = &SET_USER, .fields = &user}, &reply);
}

const Subcommand USER_SUBCOMMAND = {
    "user",
    "NAME [--roles rep,clerk,supervisor,administrator,auditor] [--disable]",
    "Add a user, change their roles or password, or disable them\n"
    "A new user, or a known one with no option, gets a new password: it is asked for, or taken "
    "from\n"
    "METERDESK_NEW_PASSWORD. Any change without --disable enables the user.",
    1,
    1,
    TAKES(ROLES) | TAKES(DISABLE),
    .needs = NEEDS_SIGN_IN,
    .run = run_user};
