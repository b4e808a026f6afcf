/* Who is at the command line. A password is never an argument, where others could see it. */
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "cli/cli.h"

enum { PASSWORD_BYTES_MAX = 512 };

const char *cli_user(const Cli *cli) {
    const char *given = text_or(cli->options[OPTION_USER], getenv("METERDESK_USER"));
    if (given)
        return given;
    return cli->store && store_is_training(cli->store) ? "trainer" : "admin";
}

const char *cli_password(Cli *cli, const char *variable, const char *prompt) {
    if (getenv(variable))
        return getenv(variable);
    FILE *terminal = isatty(STDERR_FILENO) ? fopen("/dev/tty", "re") : NULL;
    struct termios before;
    char *password = NULL;
    if (terminal && tcgetattr(fileno(terminal), &before) == 0) {
        struct termios unseen = before;
        unseen.c_lflag = (unseen.c_lflag & ~(tcflag_t)ECHO) | ECHONL;
        tcsetattr(fileno(terminal), TCSAFLUSH, &unseen);
        fputs(prompt, stderr);
        password = fgets(arena_alloc(cli->arena, PASSWORD_BYTES_MAX), PASSWORD_BYTES_MAX, terminal);
        tcsetattr(fileno(terminal), TCSANOW, &before);
    }
    if (terminal)
        fclose(terminal);
    if (password)
        password[strcspn(password, "\n")] = '\0';
    return password;
}

const char *cli_new_password(Cli *cli, const char *variable, const char *user) {
    const char *password =
        cli_password(cli, variable, arena_format(cli->arena, "New password for %s: ", user));
    if (!password || text_equal(password, cli_password(cli, variable, "Again: ")))
        return password;
    error_set(&cli->error, ERROR_INPUT, "the two passwords differ");
    return NULL;
}

bool cli_sign_in(Cli *cli) {
    const char *user = cli_user(cli);
    const char *password = store_is_training(cli->store)
                               ? ""
                               : cli_password(cli, "METERDESK_PASSWORD",
                                              arena_format(cli->arena, "Password for %s: ", user));
    if (!password)
        return FAIL(&cli->error, ERROR_DENIED,
                    "a live store needs a sign-in: give --user, and the "
                    "password at the terminal or in METERDESK_PASSWORD");
    return store_sign_in(cli->store, user, password, &cli->session, &cli->error);
}

bool cli_has_role(Cli *cli, Flags roles, const char *what) {
    const User *user = catalog_user(store_catalog(cli->store), cli->session.user);
    Field names = {.kind = FIELD_FLAGS, .choices = ROLE_NAMES};
    return (!user->disabled && (user->roles.bits & roles.bits)) ||
           FAIL(&cli->error, ERROR_DENIED, "%s may not %s. It takes the role of: %s", user->user,
                what, field_text(cli->arena, &names, &roles));
}
