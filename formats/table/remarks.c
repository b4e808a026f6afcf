/* Saying how a table was read, so that nothing in it is passed over in silence. */
#include <string.h>

#include "formats/table/reader.h"

static const char *and_then(Arena *arena, const char *list, const char *item) {
    if (!list)
        return item;
    return strlen(list) > TEXT_BYTES_MAX ? list : arena_format(arena, "%s, %s", list, item);
}

static void remark_on_headings(const Table *table, const Headings *headings, Arena *arena,
                               Remarks *remarks) {
    const char *taken = NULL;
    const char *left = NULL;
    for (int i = 0; i < headings->all.count; i++) {
        const Heading *heading = &headings->all.items[i];
        const char *text = heading->cell.text;
        if (heading->column >= 0)
            taken = and_then(
                arena, taken,
                arena_format(arena, "\"%.60s\" as %s", text, table->columns[heading->column].name));
        else if ((heading->used || heading->words[1]) && !text_equal(text, REJECT_HEADING))
            left = and_then(arena, left, arena_format(arena, "\"%.60s\"", text));
    }
    const char *where =
        table->headings.count > 1 ? arena_format(arena, " from line %ld", headings->line) : "";
    if (taken && !headings->question)
        LIST_PUSH(arena, *remarks, arena_format(arena, "columns%s: %s", where, taken));
    if (left && !headings->question)
        LIST_PUSH(arena, *remarks, arena_format(arena, "columns left out%s: %s", where, left));
}

static void remark_on_asides(const Table *table, Arena *arena, Remarks *remarks) {
    static const char *const NAMES[] = {[IS_TOTAL] = "a total",
                                        [IS_TITLE] = "a title",
                                        [IS_HEADING] = "headings",
                                        [IS_FOOTER] = "a footer"};
    const char *list = NULL;
    EACH (aside, table->asides)
        list = and_then(arena, list,
                        aside->kind == IS_HEADING || aside->line < table->start.line
                            ? arena_format(arena, "line %ld is %s", aside->line, NAMES[aside->kind])
                            : arena_format(arena, "line %ld is %s (%.40s)", aside->line,
                                           NAMES[aside->kind], aside->text));
    if (table->aside_count > table->asides.count)
        list = and_then(arena, list,
                        arena_format(arena,
                                     "and %ld more lines are titles, headings, totals or footers",
                                     table->aside_count - table->asides.count));
    if (list)
        LIST_PUSH(arena, *remarks, arena_format(arena, "not rows: %s", list));
}

void table_remarks(const Table *table, Arena *arena, Remarks *remarks) {
    EACH (headings, table->headings)
        remark_on_headings(table, *headings, arena, remarks);
    table_remarks_on_rows(table, arena, remarks);
}

void table_remarks_on_rows(const Table *table, Arena *arena, Remarks *remarks) {
    remark_on_asides(table, arena, remarks);
    if (table->habits.day_first)
        LIST_PUSH(arena, *remarks, "dates are read with the day first");
    else if (table->dates_in_doubt && !table->habits.dates_mixed)
        LIST_PUSH(
            arena, *remarks,
            "dates such as 2/3/26 are read with the month first; --day-first turns them round");
    if (table->habits.decimal_mark == MARK_COMMA)
        LIST_PUSH(arena, *remarks, "a comma is read as the decimal mark");
    source_remarks(table->source, arena, remarks);
}

const char *table_other_sheet(const Table *table) {
    const TableSource *source = table->source;
    EACH (member, source->members)
        if (member->has_table && member != &source->members.items[source->chosen])
            return member->name;
    return NULL;
}
