/* Tables, the values in their cells, and the file of rejects. Lockbox files and packed tables come
 * the same way, and differ only in their seeds. */
#include "tests/fuzz/fuzz.h"

static void read_rows(Arena *arena, const RowKind *kind, Table *table, FILE *rejects) {
    Error error;
    Remarks remarks = {0};
    table_remarks(table, arena, &remarks);
    row_headings_are_sure(table, kind, &error);
    for (bool first = true; table_next(table); first = false) {
        TableRow row;
        RowMark mark = table_mark(table);
        row_figure(arena, table, kind);
        table_row_is_bare(table);
        row_read(arena, table, kind, &row, &error);
        table_put_reject(table, rejects, first, "why");
        table_return_to(table, mark);
        REQUIRE(table_line(table) == mark.line);
    }
}

static void read_as(Arena *arena, const RowKind *kind, const char *path, TableOptions options) {
    Error error;
    FILE *rejects;
    Table *table = table_open(path, kind->columns, options, &error);
    if (!table)
        return;
    REQUIRE(scratch_open(&rejects, &error));
    read_rows(arena, kind, table, rejects);
    table_close(table);
    scratch_close(rejects);
}

void fuzz(Arena *arena, Bytes input) {
    static const char *const KINDS[] = {"accounts", "history", "balances", "reads", "plans"};
    TableOptions options = {.map = input.size % 7 ? NULL : "account=#1,ignore=date",
                            .day_first = input.size % 11 == 0,
                            .draft = input.size % 3 == 0};
    const char *path = fuzz_file(input);
    read_as(arena, row_kind("payments"), path, options);
    read_as(arena, row_kind(KINDS[input.size % COUNT_OF(KINDS)]), path, options);
}
