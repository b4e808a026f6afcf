/* CSV, the values in its cells, and the file of rejects. */
#include "tests/fuzz/fuzz.h"

static void read_rows(Arena *arena, const RowKind *kind, Table *table, FILE *rejects) {
    Error error;
    table_put_reject_headings(table, rejects);
    for (Command command; table_next(table);) {
        table_row_is_total(table);
        row_command(arena, table, kind, &command, &error);
        table_put_reject(table, rejects, "why");
    }
    table_close(table);
}

void fuzz(Arena *arena, Bytes input) {
    static const char *const KINDS[] = {"payments", "accounts", "history", "balances", "reads"};
    const RowKind *kind = row_kind(KINDS[input.size % COUNT_OF(KINDS)]);
    TableOptions options = {.map = input.size % 7 ? NULL : "account=who",
                            .day_first = input.size % 11 == 0};
    Error error;
    FILE *rejects;
    Table *table = table_open(fuzz_file(input), kind->columns, options, &error);
    if (!table)
        return;
    REQUIRE(scratch_open(&rejects, &error));
    read_rows(arena, kind, table, rejects);
    scratch_close(rejects);
}
