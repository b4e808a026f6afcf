/* The reference of `apply`'s commands, from the tables that the program itself uses. */
#include "cli/cli.h"

static void print_field(const Field *field);

static void print_fields(const Schema *schema) {
    for (int i = 0; schema && i < schema->count; i++) {
        fputs(i ? ", " : "", stdout);
        print_field(&schema->fields[i]);
    }
}

static void print_field(const Field *field) {
    printf(field->traits & REQUIRED ? "**`%s`**" : "`%s`", field->name);
    for (int i = 0; field->choices && field->choices != MONTH_NAMES && field->choices[i]; i++)
        printf("%s%s%s",
               i                            ? ", "
               : field->kind == FIELD_FLAGS ? " (any of "
                                            : " (",
               field->choices[i], field->choices[i + 1] ? "" : ")");
    if (field->items) {
        fputs(" [{", stdout);
        print_fields(field->items);
        fputs("}]", stdout);
    }
}

static bool run_commands(Cli *cli) {
    Field roles = {.kind = FIELD_FLAGS, .choices = ROLE_NAMES};
    puts("| `do` | What it does | Who | Fields | Reply |\n|---|---|---|---|---|");
    for (const CommandType *const *type = COMMAND_TYPES; *type; type++) {
        printf("| `%s` | %s | %s | ", (*type)->name, (*type)->summary,
               field_text(cli->arena, &roles, &(*type)->roles));
        print_fields((*type)->fields);
        fputs(" | ", stdout);
        print_fields((*type)->figures);
        puts(" |");
    }
    return true;
}

const Subcommand COMMANDS_SUBCOMMAND = {"commands", "",
                                        "List the commands that `apply` takes, as a Markdown table",
                                        .run = run_commands};
