/* The man pages, shell completion and the list of keys, from the program's own tables. */
#include <string.h>

#include "cli/cli.h"
#include "screens/screens.h"

static void put_roff(const char *text) {
    fputs("\\&", stdout);
    for (; *text; text++)
        fputs(*text == '-'    ? "\\-"
              : *text == '\\' ? "\\e"
              : *text == '\n' ? "\n\\&"
                              : (char[]){*text, '\0'},
              stdout);
    putchar('\n');
}

static void put_item(const char *tag, const char *text) {
    fputs(".TP\n.B ", stdout);
    put_roff(tag);
    put_roff(text);
}

static void print_man_page(Arena *arena) {
    puts(".TH METERDESK 1 \"\" \"meterdesk " METERDESK_VERSION
         "\"\n.nh\n.ad l\n.SH NAME\nmeterdesk \\- a utility's customer\\-service desk\n"
         ".SH SYNOPSIS\n.B meterdesk\n[\\-\\-db STORE] [\\-\\-user NAME] [SUBCOMMAND ...]\n.SH "
         "DESCRIPTION\n"
         "Explains bills, arranges plans, logs disputes, corrects bills and takes payments, on a "
         "local\ncache that syncs to a center.\n"
         ".B meterdesk demo\nopens a training desk.\n.SH SUBCOMMANDS");
    for (const Subcommand *const *each = SUBCOMMANDS; *each; each++) {
        const char *summary = (*each)->summary;
        int first = (int)strcspn(summary, "\n");
        put_item(arena_format(arena, "%s %s", (*each)->name, (*each)->usage),
                 arena_format(arena, "%.*s.%s", first, summary, summary + first));
    }
    puts(".SH KEYS");
    KeyHelps keys = desk_keys(arena);
    EACH (key, keys)
        put_item(key->keys, key->title);
    puts(
        ".SH EXIT STATUS\n0 on success, 1 on failure and 2 on misuse.\n.SH FILES\n.TP\n.I "
        "$XDG_DATA_HOME/meterdesk/store.db\nThe store, unless another is named.\n"
        ".SH SEE ALSO\n.BR meterdesk\\-settings (5),\nand the manual in /usr/share/doc/meterdesk.");
}

static void print_settings_page(Arena *arena) {
    puts(".TH METERDESK-SETTINGS 5 \"\" \"meterdesk " METERDESK_VERSION
         "\"\n.nh\n.ad l\n.SH NAME\nmeterdesk\\-settings \\- the settings file of meterdesk\n"
         ".SH SYNOPSIS\n.I $XDG_CONFIG_HOME/meterdesk/settings\n.br\n.I "
         "/etc/meterdesk/settings\n.SH DESCRIPTION\n"
         "Each line is NAME = VALUE, or a comment that starts with #. An option wins over the "
         "environment\nvariable, that over the user's file, and that over the system's.\n.SH "
         "SETTINGS");
    for (const Setting *setting = SETTINGS; setting->name; setting++)
        put_item(setting->name, arena_format(arena, "%s. (%s)", setting->meaning,
                                             setting_variable(arena, setting->name)));
    puts(".SH SEE ALSO\n.BR meterdesk (1)");
}

/* The words in lower case that a usage line starts with, such as accounts|ledger. */
static void print_first_words(const char *usage) {
    size_t length = strspn(usage, "abcdefghijklmnopqrstuvwxyz|-");
    for (size_t i = 0; i < length && memchr(usage, '|', length); i++)
        putchar(usage[i] == '|' ? ' ' : usage[i]);
}

static void print_completion(void) {
    fputs("# Bash completion for meterdesk.\n_meterdesk() {\n    local word words='--version",
          stdout);
    for (const Subcommand *const *each = SUBCOMMANDS; *each; each++)
        printf(" %s", (*each)->name);
    puts("'\n    case $3 in --db) return ;; esac\n    for word in "
         "\"${COMP_WORDS[@]:1:COMP_CWORD-1}\"; do\n        case $word in");
    for (const Subcommand *const *each = SUBCOMMANDS; *each; each++) {
        printf("        %s) words='", (*each)->name);
        print_first_words((*each)->usage);
        for (Option option = 0; option < OPTION_COUNT; option++)
            if ((*each)->options >> option & 1)
                printf(" --%s", option_name(option));
        puts("' && break ;;");
    }
    puts("        esac\n    done\n    [[ $2 != -* ]] || words+=' --db --user --help'\n    mapfile "
         "-t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}\ncomplete -o default -F _meterdesk "
         "meterdesk");
}

static void print_tables(Arena *arena, bool of_keys) {
    KeyHelps keys = desk_keys(arena);
    puts(of_keys ? "| Key | Action |\n|---|---|"
                 : "| Setting | Variable | Meaning |\n|---|---|---|");
    for (int i = 0; of_keys && i < keys.count; i++)
        printf("| `%s` | %s |\n", keys.items[i].keys, keys.items[i].title);
    for (const Setting *setting = SETTINGS; !of_keys && setting->name; setting++)
        printf("| `%s` | `%s` | %s |\n", setting->name, setting_variable(arena, setting->name),
               setting->meaning);
}

static bool run_manual(Cli *cli) {
    const char *what = cli->arguments[0];
    if (text_equal(what, "man"))
        print_man_page(cli->arena);
    else if (text_equal(what, "man-settings"))
        print_settings_page(cli->arena);
    else if (text_equal(what, "bash"))
        print_completion();
    else if (text_equal(what, "keys") || text_equal(what, "settings"))
        print_tables(cli->arena, text_equal(what, "keys"));
    else
        return FAIL(&cli->error, ERROR_INPUT, "usage: meterdesk manual %s",
                    MANUAL_SUBCOMMAND.usage);
    return true;
}

const Subcommand MANUAL_SUBCOMMAND = {
    "manual",
    "keys|settings|man|man-settings|bash",
    "Print the desk's keys, the settings, a man page or shell completion",
    1,
    1,
    .run = run_manual};
