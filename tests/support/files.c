#include <glob.h>
#include <stdlib.h>
#include <sys/wait.h>

#include "tests/support/test.h"

void write_bytes(const char *path, const void *data, size_t size) {
    FILE *file = fopen(path, "wbe");
    if (!file || fwrite(data, 1, size, file) != size || fclose(file) != 0)
        FAIL_TEST("cannot write %s", path);
}

void write_file(const char *path, const char *text) {
    write_bytes(path, text, strlen(text));
}

static char *read_all(Test *t, FILE *file) {
    Buffer buffer = {.arena = t->arena};
    char chunk[4096];
    for (size_t got; (got = fread(chunk, 1, sizeof chunk, file)) > 0;)
        buffer_append(&buffer, chunk, got);
    return arena_text(t->arena, (const char *)buffer.data, buffer.size);
}

char *read_file(Test *t, const char *path) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        FAIL_TEST("cannot read %s", path);
    char *text = read_all(t, file);
    fclose(file);
    return text;
}

Paths source_files(Test *t, const char *pattern) {
    Paths paths = {0};
    glob_t found;
    if (glob(arena_format(t->arena, "%s/%s", getenv("SOURCE"), pattern), GLOB_BRACE, NULL, &found))
        FAIL_TEST("no file matches %s", pattern);
    for (size_t i = 0; i < found.gl_pathc; i++)
        LIST_PUSH(t->arena, paths, arena_string(t->arena, found.gl_pathv[i]));
    globfree(&found);
    return paths;
}

const char *shell(Test *t, int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *command = arena_vformat(t->arena, format, arguments);
    va_end(arguments);
    const char *script =
        arena_format(t->arena, "PATH=$PROGRAMS:$PATH; exec 2>&1 </dev/null; %s", command);
    FILE *pipe = popen(script, "re"); /* NOLINT(cert-env33-c): running a shell is the point */
    if (!pipe)
        FAIL_TEST("cannot run a shell");
    const char *output = read_all(t, pipe);
    int result = pclose(pipe);
    if (!WIFEXITED(result) || WEXITSTATUS(result) != status)
        FAIL_TEST("`%s` exited with %d, not %d:\n%s", command, WEXITSTATUS(result), status, output);
    return output;
}

int random_up_to(uint64_t *seed, int limit) {
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int)((*seed >> 33) % (uint64_t)limit);
}
