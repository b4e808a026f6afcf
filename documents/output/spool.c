/* Getting a finished document to a private file, or to the print command. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "documents/output/spool.h"
#include "documents/page/layout.h"

enum { POLLS_A_SECOND = 200 };

static bool cannot_write(const char *path, Error *error) {
    return FAIL(error, ERROR_STORE, "cannot write %s: %s", path, strerror(errno));
}

/* Whether the path is of a file to make or replace, and not of a pipe or a device. */
static bool is_file(const Destination *destination) {
    struct stat about;
    return destination->form != PRINT_PAPER && !text_equal(destination->path, "-") &&
           (stat(destination->path, &about) != 0 || S_ISREG(about.st_mode));
}

/* A link stays a link, and what it leads to is replaced. */
static const char *real_path(Arena *arena, const char *path) {
    char *real = realpath(path, NULL);
    const char *kept = real ? arena_string(arena, real) : path;
    free(real);
    return kept;
}

/* Only its owner can read it. */
static FILE *create_beside(Arena *arena, const char *path, char **name) {
    *name = arena_format(arena, "%s.XXXXXX", path);
    int descriptor = mkostemp(*name, O_CLOEXEC);
    return descriptor < 0 ? NULL : fdopen(descriptor, "w+");
}

static FILE *create_nameless(Arena *arena, const char *beside) {
    char *name;
    const char *usual = arena_format(arena, "%s/meterdesk", text_or(getenv("TMPDIR"), "/tmp"));
    FILE *file = create_beside(arena, text_or(beside, usual), &name);
    if (file)
        unlink(name);
    return file;
}

FILE *spool_open(Arena *arena, const Destination *destination, Error *error) {
    const char *path = is_file(destination) ? real_path(arena, destination->path) : NULL;
    struct stat about;
    if (destination->path &&
        (!*destination->path || (stat(destination->path, &about) == 0 && S_ISDIR(about.st_mode)))) {
        error_set(error, ERROR_INPUT, "\"%s\" is not a file's name", destination->path);
        return NULL;
    }
    FILE *spool = create_nameless(arena, path);
    if (!spool)
        cannot_write(path ? destination->path : "a temporary file", error);
    return spool;
}

static bool copy(FILE *from, FILE *to) {
    char chunk[BUFSIZ];
    for (size_t got; (got = fread(chunk, 1, sizeof chunk, from)) > 0;)
        if (fwrite(chunk, 1, got, to) != got)
            return false;
    return !ferror(from) && fflush(to) == 0;
}

static bool replace_file(Arena *arena, FILE *spool, const char *path, Error *error) {
    char *name;
    const char *real = real_path(arena, path);
    FILE *file = create_beside(arena, real, &name);
    if (!file)
        return cannot_write(path, error);
    bool done = (copy(spool, file) && fsync(fileno(file)) == 0 && rename(name, real) == 0) ||
                cannot_write(path, error);
    fclose(file);
    if (!done)
        unlink(name);
    return done;
}

static bool write_through(FILE *spool, const char *path, Error *error) {
    if (text_equal(path, "-"))
        return copy(spool, stdout) || cannot_write("to standard output", error);
    FILE *file = fopen(path, "we");
    bool done = (file && copy(spool, file)) || cannot_write(path, error);
    if (file)
        fclose(file);
    return done;
}

/* The command is only split at spaces: no shell sees it. */
static char **print_command(Arena *arena, bool narrow) {
    const char *names[] = {narrow ? getenv("METERDESK_RECEIPT_PRINTER") : NULL,
                           getenv("METERDESK_PRINTER"), "lp"};
    LIST(char *) words = {0};
    for (int i = 0; i < COUNT_OF(names) && !words.count; i++)
        for (char *word, *rest = arena_string(arena, names[i]); (word = strsep(&rest, " "));)
            if (*word)
                LIST_PUSH(arena, words, word);
    LIST_PUSH(arena, words, NULL);
    return words.items;
}

/* False if it had to be stopped. */
static bool await(pid_t child, int seconds, int *status) {
    for (int polls = 0; !seconds || polls < seconds * POLLS_A_SECOND; polls++) {
        pid_t ended = waitpid(child, status, seconds ? WNOHANG : 0);
        if (ended == child || (ended < 0 && errno != EINTR))
            return true;
        usleep(1000000 / POLLS_A_SECOND);
    }
    kill(child, SIGKILL);
    waitpid(child, status, 0);
    return false;
}

/* What the command says is kept off the desk's screen, and goes into the error. */
static bool run_printer(char **command, FILE *spool, FILE *said, int seconds, Error *error) {
    posix_spawn_file_actions_t actions;
    pid_t child;
    int status = -1;
    char line[200] = "";
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(spool), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(said), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(said), STDERR_FILENO);
    int failure = posix_spawnp(&child, command[0], &actions, NULL, command, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (failure)
        return FAIL(error, ERROR_STORE, "cannot run %s: %s (set METERDESK_PRINTER)", command[0],
                    strerror(failure));
    if (!await(child, seconds, &status))
        return FAIL(error, ERROR_STORE, "%s did not finish in %d seconds", command[0], seconds);
    if (status == 0)
        return true;
    if (pread(fileno(said), line, sizeof line - 1, 0) > 0)
        line[strcspn(line, "\n")] = '\0';
    text_make_printable(line);
    return FAIL(error, ERROR_STORE, "%s failed%s%s", command[0], *line ? ": " : "", line);
}

bool spool_deliver(Arena *arena, FILE *spool, const Destination *destination, Error *error) {
    if (fflush(spool) != 0 || ferror(spool) || lseek(fileno(spool), 0, SEEK_SET) != 0)
        return cannot_write(text_or(destination->path, "a temporary file"), error);
    if (destination->form != PRINT_PAPER) {
        rewind(spool);
        return is_file(destination) ? replace_file(arena, spool, destination->path, error)
                                    : write_through(spool, destination->path, error);
    }
    FILE *said = create_nameless(arena, NULL);
    if (!said)
        return cannot_write("a temporary file", error);
    bool printed = run_printer(print_command(arena, destination->narrow), spool, said,
                               destination->wait_seconds, error);
    fclose(said);
    return printed;
}
