#pragma once

/* Files in and out. */

#include "cli/cli.h"

#define TABLE_OPTIONS (TAKES(MAP) | TAKES(SHEET) | TAKES(DAY_FIRST))

/* What became of a row. */
typedef enum { ROW_TAKEN, ROW_HELD, ROW_REPEATED, ROW_REJECTED, ROW_FATES } Fate;

typedef struct {
    Cli *cli;
    const char *kind;
    const char *path;
    Arena arena; /* a row's */
    int64_t rows[ROW_FATES];
    int64_t sums[ROW_FATES];
    enum { SUM_NOTHING, SUM_CENTS, SUM_MILLI } summed;
    bool unbalanced; /* the file's own total is not that of its rows */
    const char *rejects_path;
    FILE *rejects;
} Import;

/* import.c */

void import_count(Import *import, Fate fate, int64_t amount);
/* Names a line on standard error. */
void import_say(const Import *import, long line, const char *format, ...) PRINTF_LIKE(3);
/* The file for the next rejected row, or NULL if there is none. `*first` asks for its headings. */
FILE *import_rejects(Import *import, bool *first);
/* Ends a row. Every few thousand it commits, so that an import can be stopped and started again. */
bool import_step(Import *import, int thousandths);
/* Moves a training calendar on to a row's date, as that date would move it in a command. */
bool import_reach(Cli *cli, Arena *arena, Date date);
Label import_sum_label(const Import *import, int64_t sum);

/* Each kind. They run inside a batch. */
bool import_rows(Import *import, const RowKind *kind);
bool import_returns(Import *import);
bool import_rates(Import *import);
bool import_usage(Import *import);

/* usage.c */

TableOptions table_options(const Cli *cli);
/* With the command line's options. The caller closes the meters. */
bool open_usage(Cli *cli, const char *path, UsageMeters *meters);
/* Whether `name`, which may be NULL for any, is the meter's name or its place in the file. */
bool usage_meter_is(UsageMeters meters, const UsageMeter *meter, const char *name);
void report_gaps(const char *path, const UsageMeter *meter);

/* export_journal.c */

bool export_journal(Cli *cli);
bool export_store(Cli *cli);
