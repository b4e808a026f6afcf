#pragma once

/* What the files that read a table share. */

#include "formats/table/table.h"

enum { TITLE_ROWS_MAX = 100, HEADINGS_MAX = 64, ASIDES_NAMED = 12, SECTIONS_MAX = 20000 };

enum { COLUMN_SLOTS = 256, WINDOW_BYTES = 16384 };

/* Two ways of parting cells that need no separator: at gaps of two spaces or more, or of one. */
enum { BY_WIDE_GAPS = 1, BY_ANY_GAP = 2 };

typedef struct {
    const char *text; /* NULL if it is empty */
    int from; /* in columns of fixed width: its first character, and the one after its last */
    int to;
} Cell;

typedef LIST(Cell) Cells;

typedef struct {
    Cell cell;
    const char *words;
    int column;      /* its place in the table's columns; below zero if it is left out */
    Measure measure; /* that its words name */
    bool ignored;
    bool used;     /* some row has something under it */
    int of_digits; /* how many rows have only digits under it, up to 2 */
} Heading;

/* One row of headings, or two that were read as one. */
typedef struct {
    LIST(Heading) all;
    int places[TABLE_COLUMNS_MAX]; /* of each column, from 1; 0: absent */
    int found;
    int width; /* in cells, with empty ones at the end */
    long line;
    uint64_t hashes[2];   /* of the rows' text */
    const char *question; /* why rows cannot be read by them, or NULL */
    bool complete;
    int usual_width; /* of the rows under them, and by how many it leads */
    long usual_lead;
    long rows;
} Headings;

typedef struct {
    const char *heading;
    const char *value;
    LIST(const char *) meanings; /* pairs of a word's words and what it means */
    LIST(const char *) aliases;  /* without their spaces; NULL between ranks */
} Mapping;

typedef enum { IS_ROW, IS_TOTAL, IS_TITLE, IS_HEADING, IS_FOOTER, IS_EMPTY } TableLine;

typedef struct {
    TableLine kind;
    long line;
    const char *text;
} Aside;

typedef struct {
    const char *words; /* of its name */
    const char *value; /* may be NULL */
    uint64_t hash;
} Title;

typedef struct {
    const char *name;
    bool hidden;
    bool has_table;
    int64_t index; /* in the workbook or zip file */
} Member;

typedef LIST(Member) Members;

struct TableSource {
    Arena arena;
    FILE *file;
    enum { SOURCE_TEXT, SOURCE_WORKBOOK, SOURCE_ZIP } kind;
    Members members;
    int chosen;
    bool asked; /* for that one */
    FILE *text;
    TextFacts facts;
    bool lockbox;
};

struct Table {
    TableSource *source;
    const Column *columns;
    int column_count;
    uint8_t slots[COLUMN_SLOTS]; /* a hash table of the columns' names: each one's place, from 1 */
    TableOptions options;
    Arena arena;
    Mapping mappings[TABLE_COLUMNS_MAX];
    LIST(const char *) ignored;

    /* The row that was read last. */
    Arena row_arena;
    char separator;
    Cells cells; /* without empty ones at the end */
    int width;   /* with them */
    Error fault;
    bool open_quote; /* is the fault */
    TableLine kind;
    long line;
    long offset;
    long next_line;
    long next_offset;
    char buffer[TABLE_ROW_BYTES_MAX + 2];

    /* The part of the source's text that was read last. */
    uint8_t window[WINDOW_BYTES];
    long window_offset;
    long window_size;

    LIST(Headings *) headings;
    int under; /* which of them the row is */
    int rejects_under;
    int rejects_section;
    LIST(Title) titles;
    LIST(Aside) sections; /* titles above the headings and among the rows, in order */
    int section;          /* from 1 */
    RowMark start;

    /* What reading it through has shown. */
    bool surveyed;
    bool only_rows; /* every line below the headings is a row */
    long size;
    Habits habits;
    bool habits_stated; /* by the title of a file of rejects */
    bool dates_in_doubt;
    uint64_t digest;
    LIST(Aside) asides;
    long aside_count;
    const char *question;
};

static inline Headings *headings_now(const Table *table) {
    return table->under < table->headings.count ? table->headings.items[table->under] : NULL;
}

/* The row's own text at a place counted from 1, or NULL. */
static inline const char *text_at(const Table *table, int place) {
    return place > 0 && place <= table->cells.count ? table->cells.items[place - 1].text : NULL;
}

/* source.c */

/* Makes another member the source's text. If that fails, it has none. */
bool source_choose(TableSource *source, int member, Error *error);
void source_remarks(const TableSource *source, Arena *arena, Remarks *remarks);
void source_close(TableSource *source);

/* split.c */

/* The next row's cells, with any fault in them. False at the end. */
bool split_row(Table *table);
void split_seek(Table *table, long offset, long line);
uint64_t cells_hash(Cells cells);

/* map.c */

/* Takes the items of --map, which may be NULL, for the table. */
bool map_read(Table *table, const char *map, Error *error);
/* The cell as the map would have it. */
const char *map_cell(const Table *table, int column, const char *cell);

/* headings.c */

/* What the cells would be as headings. `upper` is a row to be read with them, and may be empty. */
Headings *headings_match(Table *table, Arena *arena, Cells upper, Cells cells);

/* find.c */

/* Leaves the table at its first row. It may have headings even if this fails. */
bool find_table(Table *table, Error *error);
/* Whether the row is one of headings, which the rows after it are then under. */
bool find_headings_again(Table *table);

/* asides.c */

/* What the row is, if it is not one of headings. */
TableLine aside_kind(Table *table);
/* Keeps the row as a title above the headings. */
void aside_keep_title(Table *table);
/* Counts the row among those that are not rows of the table. */
void aside_count(Table *table, TableLine kind);
bool table_ignores_titles(const Table *table);
/* The row's cells, with spaces between them. */
const char *row_text(const Table *table, Arena *arena);

/* rejects.c */

/* Reads the map, after what table_put_reject said in the title if this is a file of rejects. */
bool rejects_read_title(Table *table, Error *error);

/* workbook.c */

/* Lists an .xlsx file's sheets. */
bool workbook_sheets(FILE *file, Arena *arena, Members *sheets, Error *error);
/* A temporary file of one sheet as CSV, a line to a row, with dates as YYYY-MM-DD. */
FILE *workbook_as_csv(FILE *file, int64_t sheet, Error *error);
