/* Lines that have already arrived share one transaction, and their replies follow its commit. */
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"

enum { INPUT_BYTES = COMMAND_BYTES_MAX + 1 };

typedef struct {
    Cli *cli;
    Arena arena;   /* one command's */
    Arena replies; /* one batch's */
    Buffer out;
    char *input;
    size_t held;
    long line;
    bool overlong; /* the line being read is past the limit, and is being dropped */
} Applier;

static bool answer(Applier *applier, const char *line, size_t length) {
    Cli *cli = applier->cli;
    Arena *arena = &applier->arena;
    Command command = {0};
    Reply reply;
    Error error;
    if (++applier->line == 1 && length >= 3 && memcmp(line, "\xef\xbb\xbf", 3) == 0) {
        line += 3;
        length -= 3;
    }
    while (length > 0 && line[length - 1] && strchr(" \t\r", line[length - 1]))
        length--;
    if (length == 0 && !applier->overlong)
        return true;
    bool read = applier->overlong ? FAIL(&error, ERROR_INPUT, "a command is at most %d KB",
                                         COMMAND_BYTES_MAX / 1024)
                                  : command_read(arena, line, length, &command, &error);
    applier->overlong = false;
    if (!read)
        reply = reply_invalid(arena, "malformed",
                              arena_format(arena, "line %ld: %s", applier->line, error.message));
    else if (!store_apply(cli->store, arena, &cli->session, &command, &reply, &cli->error))
        return false;
    const char *text = reply_write(arena, &command, &reply);
    buffer_append(&applier->out, text, strlen(text));
    buffer_append(&applier->out, "\n", 1);
    arena_reset(arena);
    return true;
}

static bool answer_held(Applier *applier, bool ended) {
    Cli *cli = applier->cli;
    const char *line = applier->input;
    const char *end = line + applier->held;
    bool sound = true;
    if (!store_begin_bulk(cli->store, &cli->error))
        return false;
    for (const char *newline; sound && (newline = memchr(line, '\n', (size_t)(end - line)));
         line = newline + 1)
        sound = answer(applier, line, (size_t)(newline - line));
    if (sound && ended)
        sound = answer(applier, line, (size_t)(end - line));
    applier->held = (size_t)(end - line);
    memmove(applier->input, line, applier->held);
    if (!store_commit(cli->store, &cli->error) || !sound)
        return false;
    if (applier->out.size)
        fwrite(applier->out.data, 1, applier->out.size, stdout);
    arena_reset(&applier->replies);
    applier->out = (Buffer){.arena = &applier->replies};
    return fflush(stdout) == 0;
}

static bool answer_all(Applier *applier, int fd) {
    for (;;) {
        ssize_t got = read(fd, applier->input + applier->held, INPUT_BYTES - applier->held);
        if (got < 0)
            return FAIL(&applier->cli->error, ERROR_STORE, "cannot read the commands: %s",
                        strerror(errno));
        applier->held += (size_t)got;
        if (!answer_held(applier, got == 0))
            return false;
        if (got == 0)
            return true;
        if (applier->held == INPUT_BYTES) {
            applier->overlong = true;
            applier->held = 0;
        }
    }
}

static bool run_apply(Cli *cli) {
    const char *path = text_or(cli->arguments[0], "-");
    FILE *file = text_equal(path, "-") ? stdin : NULL;
    struct stat about;
    /* A saved file may be in any encoding. A pipe is answered as it comes, and must be UTF-8. */
    if (!file && stat(path, &about) == 0 && S_ISREG(about.st_mode))
        file = text_file_open(path, &cli->error);
    else if (!file && !(file = fopen(path, "rbe")))
        error_set(&cli->error, ERROR_STORE, "%s", strerror(errno));
    if (!file)
        return FAIL_AT(&cli->error, "%s", path);
    Applier applier = {.cli = cli, .input = arena_alloc(cli->arena, INPUT_BYTES)};
    applier.out.arena = &applier.replies;
    bool done = answer_all(&applier, fileno(file));
    arena_finish(&applier.arena);
    arena_finish(&applier.replies);
    if (file != stdin)
        fclose(file);
    return done;
}

const Subcommand APPLY_SUBCOMMAND = {
    "apply",
    "[FILE]",
    "Run JSON commands, one to a line, and print a reply for each\n"
    "A reply is printed once its command is on disk. The exit status is 0 even if some were "
    "refused.",
    0,
    1,
    .needs = NEEDS_SIGN_IN,
    .run = run_apply};
