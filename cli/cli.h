#pragma once

/* The command line. Each subcommand is a file in the folder of its subject.
 *
 *   frame/    options, settings, signing in and progress, which this header declares
 *   program/  `main`, help and the man pages
 *   the rest  one folder for each thing that a user does
 */

#include "formats/formats.h"
#include "sync/sync.h"

typedef enum {
    OPTION_DB,
    OPTION_USER,
    OPTION_TRAINING,
    OPTION_DRY_RUN,
    OPTION_ON,
    OPTION_LISTEN,
    OPTION_URL,
    OPTION_JSON,
    OPTION_RATE,
    OPTION_USAGE,
    OPTION_TIMEZONE,
    OPTION_UNIT,
    OPTION_ACCOUNT,
    OPTION_METER,
    OPTION_NAME,
    OPTION_FROM,
    OPTION_ROLES,
    OPTION_DISABLE,
    OPTION_ACCOUNTS,
    OPTION_TO,
    OPTION_MAP,
    OPTION_REJECTS,
    OPTION_SHEET,
    OPTION_DAY_FIRST,
    OPTION_MONTH_FIRST,
    OPTION_DECIMAL,
    OPTION_VALUES,
    OPTION_LABEL,
    OPTION_LAYOUT,
    OPTION_SAVE_LAYOUT,
    OPTION_CYCLE,
    OPTION_REVIEWED,
    OPTION_FOLDER,
    OPTION_PDF,
    OPTION_TEXT,
    OPTION_PRINTER,
    OPTION_LANGUAGE,
    OPTION_NARROW,
    OPTION_TEMPLATES,
    OPTION_CERTIFICATE,
    OPTION_KEY,
    OPTION_REBUILD,
    OPTION_AGAIN,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
} Option;

enum { ARGUMENTS_MAX = 4 };

/* One run of the program. `main` closes the store and prints the error. */
typedef struct {
    Arena *arena;
    const char *options[OPTION_COUNT]; /* NULL: not given; "" for one with no value */
    const char *arguments[ARGUMENTS_MAX];
    int argument_count;
    const char *path; /* of the store */
    Store *store;
    Session session;
    Error error; /* a subcommand that fails and sets none has said why itself */
} Cli;

typedef struct {
    const char *name;
    const char *usage;
    const char *summary;
    int least_arguments;
    int most_arguments;
    uint64_t options;  /* that it takes, besides --db and --user */
    uint64_t required; /* of those */
    enum { NEEDS_NOTHING, NEEDS_STORE, NEEDS_SIGN_IN } needs;
    bool (*run)(Cli *cli);
} Subcommand;

#define TAKES(option) (UINT64_C(1) << OPTION_##option)

#define SUBCOMMAND(name) extern const Subcommand name;
#include "cli/subcommands.def"
#undef SUBCOMMAND

/* Ends with NULL. */
extern const Subcommand *const SUBCOMMANDS[];

/* frame/settings.c */

typedef struct {
    const char *name;
    const char *meaning;
} Setting;

/* Ends with a NULL name. */
extern const Setting SETTINGS[];

/* The environment variable of a setting: METERDESK_MAIL_FROM for mail-from. */
const char *setting_variable(Arena *arena, const char *name);
/* Puts the user's and then the system's settings in the environment, where it has none of its own.
 */
bool cli_read_settings(Cli *cli);

/* frame/sign_in.c */

/* --user, or METERDESK_USER, or "trainer" in training and "admin" otherwise. */
const char *cli_user(const Cli *cli);
/* From the environment variable, or else typed unseen at the terminal; NULL if neither can be. */
const char *cli_password(Cli *cli, const char *variable, const char *prompt);
/* The same, asked twice. If the two differ, it sets the error. */
const char *cli_new_password(Cli *cli, const char *variable, const char *user);
bool cli_sign_in(Cli *cli);
/* Fails, saying that the user may not do `what`, unless they have one of the roles. */
bool cli_has_role(Cli *cli, Flags roles, const char *what);

/* frame/options.c */

/* Fills in the options and arguments. The error names a word that is not understood. */
bool cli_parse(Cli *cli, int count, char **words);
/* Without its dashes. */
const char *option_name(Option option);
/* These leave the value as it is if the option was not given. */
bool cli_date(Cli *cli, Option option, Date *date);
bool cli_usage_options(Cli *cli, UsageOptions *options);
/* Runs a command that must be done, and fails with its reason otherwise. */
bool cli_do(Cli *cli, Arena *arena, const Command *command, Reply *reply);

/* frame/progress.c */

/* A bar on standard error, if that is a terminal. `done` past `total` takes it away. */
void cli_progress(const char *what, int64_t done, int64_t total);

/* A line of the server's log, with the time. */
void cli_log(const char *line);
