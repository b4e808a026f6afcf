/* Lines into cells. A CSV library would let one stray quote swallow the rows after it, where this
 * must find the line at fault and carry on from the next. */
#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "formats/sieve/sieve.h"
#include "formats/table/reader.h"

enum { CELL_LINES_MAX = 50, JUMP_BYTES = 512 };

static size_t blank_length(const char *text, size_t length) {
    if (length >= 1 && (*text == ' ' || *text == '\t' || *text == '\n' || *text == '\f'))
        return 1;
    if (length >= 2 && memcmp(text, "\u00a0", 2) == 0)
        return 2;
    bool invisible =
        length >= 3 && (memcmp(text, "\u200b", 3) == 0 || memcmp(text, "\ufeff", 3) == 0);
    return invisible ? 3 : 0;
}

/* Trims it, and undoes the ways that spreadsheets keep text as text: ="007", '007 and '=1. */
static const char *clean_cell(Arena *arena, const char *text, size_t length) {
    for (size_t blank; (blank = blank_length(text, length)) > 0; length -= blank)
        text += blank;
    for (size_t size = 1; size <= 3 && size <= length; size++) {
        if (blank_length(text + length - size, size) == size) {
            length -= size;
            size = 0;
        }
    }
    if (length >= 3 && memcmp(text, "=\"", 2) == 0 && text[length - 1] == '"')
        return length > 3 ? arena_text(arena, text + 2, length - 3) : NULL;
    size_t quote = length >= 2 && *text == '\'' &&
                   (isdigit((unsigned char)text[1]) || strchr("=+-@", text[1]));
    return length ? arena_text(arena, text + quote, length - quote) : NULL;
}

static void add_cell(Table *table, const char *text, size_t length) {
    LIST_PUSH(&table->row_arena, table->cells, (Cell){clean_cell(&table->row_arena, text, length)});
}

/* The rest of the line, or as much of it as is at hand. Rows may be taken in any order, so after a
 * jump only a little is read. */
static Bytes text_ahead(Table *table) {
    long at = table->next_offset - table->window_offset;
    if (at < 0 || at >= table->window_size) {
        size_t size = at == table->window_size ? sizeof table->window : JUMP_BYTES;
        ssize_t got = pread(fileno(table->source->text), table->window, size, table->next_offset);
        table->window_offset = table->next_offset;
        table->window_size = got > 0 ? got : 0;
        at = 0;
    }
    Bytes rest = {table->window + at, (size_t)(table->window_size - at)};
    const uint8_t *end = memchr(rest.data, '\n', rest.size);
    return end ? (Bytes){rest.data, (size_t)(end - rest.data) + 1} : rest;
}

/* Adds a line to the buffer at `end`. False at the end of the file, or if there is no room. */
static bool read_line(Table *table, char *end) {
    const char *start = end;
    for (bool whole = false; !whole;) {
        Bytes piece = text_ahead(table);
        size_t room = (size_t)(table->buffer + sizeof table->buffer - 1 - end);
        size_t size = piece.size < room ? piece.size : room;
        if (!size)
            return false;
        table->next_line += end == start;
        table->next_offset += (long)size;
        end = mempcpy(end, piece.data, size);
        *end = '\0';
        whole = end[-1] == '\n';
    }
    return true;
}

/* By its separators and figures, whatever its quotes. */
static bool looks_like_row(const Table *table, const char *line) {
    const Headings *headings = headings_now(table);
    int cells = 1;
    int figures = isdigit((unsigned char)*line) != 0;
    int needed = 0;
    for (; *line != '\n'; line++) {
        cells += *line == table->separator;
        figures += *line == table->separator && isdigit((unsigned char)line[1 + (line[1] == '"')]);
    }
    for (int i = 0; headings && i < table->column_count; i++)
        if (table->columns[i].required && headings->places[i] > needed)
            needed = headings->places[i];
    return headings && cells > 1 &&
           (cells >= headings->all.count || (cells >= needed && figures >= 2));
}

static bool ends_cell(const Table *table, const char *at) {
    at += strspn(at, " ");
    return *at == table->separator || *at == '\n';
}

/* The quote that closes the one at `start`, which may be some lines on. NULL if the row is at
 * fault; `start` itself if the quote is only part of the text, as in "Bud" Smith. */
static char *closing_quote(Table *table, char *start) {
    bool whole_row = looks_like_row(table, table->buffer);
    int lines = 0;
    for (char *at = start + 1;; at++) {
        at += strcspn(at, "\"\n");
        if (*at == '"' && at[1] == '"')
            at++;
        else if (*at == '"')
            return ends_cell(table, at + 1) ? at : lines ? NULL : start;
        else if (++lines > CELL_LINES_MAX || !read_line(table, at + 1) ||
                 (whole_row && looks_like_row(table, at + 1)))
            return NULL;
    }
}

static void add_quoted(Table *table, const char *start, const char *end) {
    char *text = arena_alloc(&table->row_arena, (size_t)(end - start));
    size_t length = 0;
    for (const char *at = start + 1; at < end; at += 1 + (*at == '"'))
        text[length++] = *at;
    add_cell(table, text, length);
}

/* False if a quote is left open. Without `quotes`, they are text like any other. */
static bool split_separated(Table *table, bool quotes) {
    const char ends[] = {table->separator, '\n', '\0'};
    for (char *at = table->buffer;; at++) {
        char *start = at + strspn(at, " ");
        char *quote = quotes && *start == '"' ? closing_quote(table, start) : start;
        if (!quote)
            return false;
        at = quote + strcspn(quote, ends);
        if (quote > start)
            add_quoted(table, start, quote);
        else
            add_cell(table, start, (size_t)(at - start));
        if (*at == '\n')
            return true;
    }
}

static int overlap(Cell a, Cell b) {
    return (a.to < b.to ? a.to : b.to) - (a.from > b.from ? a.from : b.from);
}

/* The pieces of the line between gaps of at least `gap` spaces. */
static Cells pieces_of(Arena *arena, const char *line, int from, size_t gap) {
    Cells pieces = {0};
    for (const char *at = line; *at && *at != '\n';) {
        const char *start = at;
        int to = from;
        for (; *at && *at != '\n' && (*at != ' ' || (at > start && strspn(at, " ") < gap)); at++)
            to += (*at & 0xc0) != 0x80;
        const char *text = clean_cell(arena, start, (size_t)(at - start));
        if (text)
            LIST_PUSH(arena, pieces, (Cell){text, from, to});
        from = to + (*at == ' ');
        at += *at == ' ';
    }
    return pieces;
}

/* A piece that reaches under two headings is parted at its spaces. A word under none belongs with
 * the one before it. */
static void put_under_headings(Table *table, const Headings *headings, Cell piece) {
    Arena *arena = &table->row_arena;
    int reached = 0;
    int place = -1;
    EACH (heading, headings->all)
        reached += overlap(heading->cell, piece) > 0;
    Cells words = reached > 1 ? pieces_of(arena, piece.text, piece.from, 1) : (Cells){&piece, 1};
    EACH (word, words) {
        int best = 0;
        for (int i = 1; i < headings->all.count; i++)
            if (overlap(headings->all.items[i].cell, *word) >
                overlap(headings->all.items[best].cell, *word))
                best = i;
        bool astray = overlap(headings->all.items[best].cell, *word) <= 0;
        place = astray && place >= 0 ? place : best;
        Cell *cell = &table->cells.items[place];
        if (cell->text && word == words.items && !table->fault.code)
            error_set(&table->fault, ERROR_INPUT, "\"%.30s\" is not lined up under a heading",
                      word->text);
        cell->text =
            cell->text ? arena_format(arena, "%.2000s %s", cell->text, word->text) : word->text;
    }
}

static void split_fixed(Table *table) {
    const Headings *headings = headings_now(table);
    Cells pieces = pieces_of(&table->row_arena, table->buffer, 0,
                             table->separator == BY_ANY_GAP && !headings ? 1 : 2);
    if (!headings) {
        table->cells = pieces;
        return;
    }
    for (int i = 0; i < headings->all.count; i++)
        LIST_PUSH(&table->row_arena, table->cells,
                  (Cell){NULL, headings->all.items[i].cell.from, headings->all.items[i].cell.to});
    EACH (piece, pieces)
        put_under_headings(table, headings, *piece);
}

/* The buffer keeps the line's start. */
static void skip_long_line(Table *table) {
    for (Bytes piece; (piece = text_ahead(table)).size;) {
        table->next_offset += (long)piece.size;
        if (piece.data[piece.size - 1] == '\n')
            break;
    }
    memcpy(table->buffer + TEXT_BYTES_MAX, "\n", 2);
    error_set(&table->fault, ERROR_INPUT, "the row is over %d KB", TABLE_ROW_BYTES_MAX / 1024);
}

bool split_row(Table *table) {
    arena_reset(&table->row_arena);
    table->cells = (Cells){0};
    table->fault.code = ERROR_NONE;
    table->open_quote = false;
    table->line = table->next_line;
    table->offset = table->next_offset;
    if (!read_line(table, table->buffer)) {
        if (table->offset == table->next_offset)
            return false;
        if (table->next_offset - table->offset > TABLE_ROW_BYTES_MAX)
            skip_long_line(table);
        else
            memcpy(table->buffer + strlen(table->buffer), "\n", 2);
    }
    long after_line = table->next_offset;
    if (table->separator <= BY_ANY_GAP) {
        split_fixed(table);
    } else if (!split_separated(table, !table->fault.code)) {
        error_set(&table->fault, ERROR_INPUT, "a quote is never closed");
        table->open_quote = true;
        split_seek(table, after_line, table->line + 1);
        table->cells.count = 0;
        split_separated(table, false);
    }
    table->width = table->cells.count;
    while (table->cells.count && !LIST_LAST(table->cells)->text)
        table->cells.count--;
    return true;
}

void split_seek(Table *table, long offset, long line) {
    if (!offset) /* the source may have another text now */
        table->window_offset = table->window_size = 0;
    table->next_offset = offset;
    table->next_line = line;
}

uint64_t cells_hash(Cells cells) {
    uint64_t hash = HASH_START;
    EACH (cell, cells)
        hash = hash_with_text(hash, text_or(cell->text, ""));
    return hash;
}
