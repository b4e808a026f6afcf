/* Telling the operator how long work is going. */
#include <inttypes.h>
#include <time.h>
#include <unistd.h>

#include "cli/cli.h"

enum { BAR_CELLS = 30, LINE_CELLS = 78 };

void cli_progress(const char *what, int64_t done, int64_t total) {
    static const char FULL[BAR_CELLS + 1] = "##############################";
    if (!isatty(STDERR_FILENO))
        return;
    fprintf(stderr, "\r%*s\r", LINE_CELLS, "");
    if (done <= total && total > 0)
        fprintf(stderr, "%-18s [%-*.*s] %" PRId64 " of %" PRId64, what, BAR_CELLS,
                (int)(done * BAR_CELLS / total), FULL, done, total);
}

void cli_log(const char *line) {
    fprintf(stderr, "%s %s\n", clock_label(time(NULL)).text, line);
}
