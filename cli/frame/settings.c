/* The settings file. Each setting stands for an environment variable, which wins over it. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

const Setting SETTINGS[] = {
    {"db", "The store: a file, or a postgresql:// address"},
    {"user", "Who signs in"},
    {"mouse", "no leaves the mouse to the terminal, for selecting text"},
    {"printer", "The print command; lp by default"},
    {"receipt-printer", "The print command for 40-column receipts"},
    {"documents", "The folder that the desk saves documents in"},
    {"inbox", "The folder that the desk offers files to load from"},
    {"templates", "The folder of edited templates"},
    {"smtp-url", "The mail server for notices"},
    {"smtp-login", "USER:PASSWORD for it"},
    {"mail-from", "The sender of e-mail"},
    {"webhook-url", "Where texts and calls are posted"},
    {"webhook-token", "The bearer token for that"},
    {"carrier-ca", "A PEM file to trust for both"},
    {0},
};

const char *setting_variable(Arena *arena, const char *name) {
    char *variable = arena_format(arena, "METERDESK_%s", name);
    for (char *at = variable; *at; at++)
        *at = (char)(*at == '-' ? '_' : toupper((unsigned char)*at));
    return variable;
}

static char *trim(char *text) {
    size_t length = strlen(text += strspn(text, " \t"));
    while (length && strchr(" \t", text[length - 1]))
        text[--length] = '\0';
    return text;
}

static bool take_line(Cli *cli, char *line) {
    const char *name = trim(strsep(&line, "="));
    if (*name == '#' || (!*name && !line))
        return true;
    if (!line)
        return FAIL(&cli->error, ERROR_INPUT, "expected NAME = VALUE");
    for (const Setting *setting = SETTINGS; setting->name; setting++)
        if (text_equal(setting->name, name))
            return !*trim(line) || setenv(setting_variable(cli->arena, name), trim(line), 0) == 0;
    return FAIL(&cli->error, ERROR_INPUT, "there is no setting \"%.40s\"", name);
}

static bool read_settings(Cli *cli, const char *path) {
    Bytes text;
    if (access(path, F_OK) != 0)
        return true;
    if (!text_file_read(cli->arena, path, &text, &cli->error))
        return FAIL_AT(&cli->error, "%s", path);
    char *rest = arena_text(cli->arena, (const char *)text.data, text.size);
    for (int number = 1; rest; number++)
        if (!take_line(cli, strsep(&rest, "\n")))
            return FAIL_AT(&cli->error, "%s: line %d", path, number);
    return true;
}

bool cli_read_settings(Cli *cli) {
    const char *config = getenv("XDG_CONFIG_HOME");
    config = config && *config
                 ? config
                 : arena_format(cli->arena, "%s/.config", text_or(getenv("HOME"), "."));
    return read_settings(cli, arena_format(cli->arena, "%s/meterdesk/settings", config)) &&
           read_settings(cli, "/etc/meterdesk/settings");
}
