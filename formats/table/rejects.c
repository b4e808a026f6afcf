/* The file of rejected rows. A few rows cannot show how dates and numbers are written as the whole
 * file did, so its title says. */
#include <string.h>

#include "formats/table/reader.h"

static const char TITLE[] = "Rejected rows.";
static const char DAY_FIRST[] = " Dates have the day first.";
static const char DATES_MIXED[] = " Dates are in both orders.";
static const char COMMA[] = " A comma marks decimals.";
static const char MARKS_MIXED[] = " A comma may mark decimals.";
static const char UNREAD[] = "unread: ";

void rejects_read_title(Table *table) {
    const char *title = table->cells.count ? table->cells.items[0] : NULL;
    if (!title || strncmp(title, TITLE, strlen(TITLE)) != 0)
        return;
    table->stated.month_first |= strstr(title, DATES_MIXED) && !table->stated.day_first;
    table->stated.day_first |= strstr(title, DAY_FIRST) || table->stated.month_first;
    table->stated.point = strstr(title, MARKS_MIXED);
    table->stated.comma = strstr(title, COMMA) || table->stated.point;
}

bool table_is_of_rejects(const Table *table) {
    return table->headings.count && text_equal(table->headings.items[0], REJECT_HEADING);
}

static int column_at(const Table *table, int place) {
    for (int i = 0; table->columns[i].name; i++)
        if (table->bindings[i].place == place)
            return i;
    return -1;
}

static void put_heading(const Table *table, FILE *file, int place) {
    int column = column_at(table, place);
    const char *heading = text_or(table->headings.items[place - 1], "");
    bool marked = strncmp(heading, UNREAD, strlen(UNREAD)) == 0;
    char text[TEXT_BYTES_MAX];
    snprintf(text, sizeof text, "%s%s", marked ? "" : UNREAD, heading);
    csv_put_text(file, column < 0 ? text : table->columns[column].name,
                 place == table->headings.count ? '\n' : ',');
}

void table_put_reject_headings(const Table *table, FILE *file) {
    Habits habits = table->habits;
    fprintf(file, "\ufeff%s%s%s\n" REJECT_HEADING ",", TITLE,
            habits.dates_mixed ? DATES_MIXED
            : habits.day_first ? DAY_FIRST
                               : "",
            habits.decimal_mark == MARK_UNKNOWN ? MARKS_MIXED
            : habits.decimal_mark == MARK_COMMA ? COMMA
                                                : "");
    for (int i = 0; table->columns[i].name; i++)
        if (!table->bindings[i].place && table->bindings[i].value)
            csv_put_text(file, table->columns[i].name, ',');
    for (int place = 1 + table_is_of_rejects(table); place <= table->headings.count; place++)
        put_heading(table, file, place);
}

void table_put_reject(const Table *table, FILE *file, const char *why) {
    char text[sizeof(Error) + 32];
    int count =
        table->cells.count > table->headings.count ? table->cells.count : table->headings.count;
    snprintf(text, sizeof text, "line %ld: %s", table->line, why);
    csv_put_text(file, text, ',');
    for (int i = 0; table->columns[i].name; i++)
        if (!table->bindings[i].place && table->bindings[i].value)
            csv_put_text(file, table->bindings[i].value, ',');
    for (int place = 1 + table_is_of_rejects(table); place <= count; place++) {
        int column = column_at(table, place);
        const char *cell = column >= 0 ? table_cell(table, table->columns[column].name)
                           : place <= table->cells.count ? table->cells.items[place - 1]
                                                         : NULL;
        char *masked = arena_string((Arena *)&table->row_arena, cell);
        if (masked && (column < 0 || text_equal(table->columns[column].name, "reference")))
            text_mask_cards(masked);
        csv_put_text(file, masked, place == count ? '\n' : ',');
    }
}
