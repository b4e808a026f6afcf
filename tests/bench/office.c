/* An office's long jobs: printing the bills, closing a month, and upgrading. */
#include <sys/stat.h>
#include <unistd.h>

#include "tests/bench/bench.h"

void bench_printing(Bench *bench) {
    const char *path = arena_format(&bench->lasting, "%s/bills.pdf", bench->folder);
    struct stat file = {0};
    double megabytes;
    live_through(bench, bench->months);
    double took = time_program(bench,
                               (const char *[]){"print", "bills", "--on",
                                                date_iso(month_start(bench->months)).text, "--pdf",
                                                path, NULL},
                               &megabytes);
    stat(path, &file);
    printf("%-44s %.0f a second, %.0f MB, %.0f bytes each\n", "Bills printed to PDF",
           bench->accounts / took, megabytes, (double)file.st_size / bench->accounts);
}

/* The month before it is closed first, and not timed, as that takes in all the earlier ones. */
void bench_close(Bench *bench) {
    Date first = date_month_start(month_start(bench->months - 1));
    Date next = date_add_months(first, 1);
    double megabytes;
    live_through(bench, bench->months - 1);
    must(bench, store_run(bench->store, &bench->session, next, &(BillRun){0}, &bench->error));
    apply_json(bench, arena_format(&bench->arena, "{\"do\":\"close-month\",\"month\":\"%s\"}",
                                   date_iso(date_add_days(first, -1)).text));
    double start = seconds();
    apply_json(bench, "{\"do\":\"close-month\"}");
    printf("%-44s %.1f s\n", "Closing a month", seconds() - start);
    double took = time_program(bench,
                               (const char *[]){"report", "books", "--from", date_iso(first).text,
                                                "--to", date_iso(date_add_days(next, -1)).text,
                                                "--folder", bench->folder, NULL},
                               &megabytes);
    printf("%-44s %.1f s, %.0f MB\n", "All of its reports", took, megabytes);
}

void bench_upgrade(Bench *bench) {
    double megabytes;
    must(bench, access(bench->path, F_OK) == 0 ||
                    FAIL(&bench->error, ERROR_INPUT, "BENCH_STORE must have a store of format 1"));
    double took = time_program(bench, (const char *[]){"upgrade", NULL}, &megabytes);
    printf("%-44s %.0f s, %.0f MB\n", "Upgrading", took, megabytes);
}
