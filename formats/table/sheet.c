/* A workbook's sheet as CSV. A formula is never worked out: its cell gives the value last saved. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "formats/table/workbook.h"

enum { ROWS_MAX = 1 << 20, COLUMNS_MAX = 1 << 14, LETTERS = 26, FIRST_REAL_SERIAL = 61 };

typedef struct {
    Workbook *book;
    FILE *out;
    long row;    /* the latest, from 1 */
    long column; /* of the latest cell, and of the latest that was written */
    long written;
    char type[16];
    int shown;
    bool has_formula;
    bool has_value;
    bool in_phonetics;
    char text[XML_TEXT_BYTES_MAX + 1];
} Sheet;

static bool too_long(const Sheet *sheet) {
    return FAIL(sheet->book->error, ERROR_INPUT, "row %ld: a cell is over %d KB", sheet->row,
                XML_TEXT_BYTES_MAX / 1024);
}

static bool start_row(Sheet *sheet, const char *number) {
    long row = number ? strtol(number, NULL, 10) : sheet->row + 1;
    if (row <= sheet->row || row > ROWS_MAX)
        return FAIL(sheet->book->error, ERROR_INPUT, "row %ld is out of order", row);
    for (sheet->row++; sheet->row < row; sheet->row++)
        putc('\n', sheet->out);
    sheet->column = 0;
    sheet->written = 1;
    return true;
}

static bool start_cell(Sheet *sheet, const char **attributes) {
    const char *place = text_or(xml_attribute(attributes, "r"), "");
    long style = strtol(text_or(xml_attribute(attributes, "s"), "0"), NULL, 10);
    long column = 0;
    for (; *place >= 'A' && *place <= 'Z' && column <= COLUMNS_MAX; place++)
        column = column * LETTERS + (*place - 'A' + 1);
    column = column ? column : sheet->column + 1;
    if (column <= sheet->column || column > COLUMNS_MAX)
        return FAIL(sheet->book->error, ERROR_INPUT, "row %ld: a cell is out of order", sheet->row);
    sheet->column = column;
    sheet->shown = style >= 0 && style < sheet->book->styles.count
                       ? sheet->book->styles.items[style]
                       : SHOWN_PLAIN;
    sheet->has_formula = sheet->has_value = false;
    sheet->text[0] = '\0';
    snprintf(sheet->type, sizeof sheet->type, "%s", text_or(xml_attribute(attributes, "t"), "n"));
    return true;
}

static bool on_start(void *context, const char *name, const char **attributes) {
    Sheet *sheet = context;
    sheet->has_formula |= text_equal(name, "f");
    sheet->in_phonetics |= text_equal(name, "rPh");
    if (text_equal(name, "row"))
        return start_row(sheet, xml_attribute(attributes, "r"));
    return !text_equal(name, "c") || start_cell(sheet, attributes);
}

static bool fetch_shared(Sheet *sheet) {
    long index = strtol(sheet->text, NULL, 10);
    int64_t span[2];
    if (index < 0 || index > INT32_MAX ||
        pread(fileno(sheet->book->ends), span, sizeof span, index * (long)sizeof *span) !=
            sizeof span)
        return FAIL(sheet->book->error, ERROR_INPUT, "row %ld: a cell's text is missing",
                    sheet->row);
    if (span[1] - span[0] > XML_TEXT_BYTES_MAX)
        return too_long(sheet);
    ssize_t size =
        pread(fileno(sheet->book->strings), sheet->text, (size_t)(span[1] - span[0]), span[0]);
    sheet->text[size > 0 ? size : 0] = '\0';
    return size >= 0 || FAIL(sheet->book->error, ERROR_STORE, "a temporary file cannot be read");
}

/* Days count from 1899-12-30, but for the first 60, as spreadsheets give 1900 a leap day. */
static void spell_moment(Sheet *sheet, double serial) {
    int64_t seconds = (int64_t)(serial * SECONDS_A_DAY + 0.5);
    int days = (int)(seconds / SECONDS_A_DAY);
    int time = (int)(seconds % SECONDS_A_DAY);
    Date date = sheet->book->from_1904 ? date_add_days(date_of(1904, 1, 1), days)
                                       : (Date){days - (days >= FIRST_REAL_SERIAL)};
    bool has_date = days > 0 && (sheet->shown == SHOWN_AS_DATE || days > 1);
    int length = has_date ? snprintf(sheet->text, sizeof sheet->text, "%s%s", date_iso(date).text,
                                     time ? " " : "")
                          : 0;
    if (time || !has_date)
        snprintf(sheet->text + length, sizeof sheet->text - (size_t)length, "%02d:%02d:%02d",
                 time / 3600 + (has_date ? 0 : days * DAY_HOURS), time / 60 % 60, time % 60);
}

/* A spreadsheet shows 15 digits, and beyond those are only the errors of binary fractions. */
static void spell_number(Sheet *sheet) {
    char *end;
    double value = strtod(sheet->text, &end);
    if (*end || !(value > -1e15 && value < 1e15)) {
        if (!*end)
            snprintf(sheet->text, sizeof sheet->text, "%.14E", value);
    } else if (sheet->shown < 0 && value >= 0 && value < COUNT_MAX) {
        spell_moment(sheet, value);
    } else if (value > -1e-4 && value < 1e-4 && value != 0) {
        snprintf(sheet->text, sizeof sheet->text, "%.12f", value);
    } else {
        int length = snprintf(sheet->text, sizeof sheet->text, "%0*.15g",
                              sheet->shown > 0 ? sheet->shown : 0, value);
        if (length > 4 && sheet->text[length - 4] == '.') /* so that it cannot pass for thousands */
            memcpy(sheet->text + length, "0", 2);
    }
}

static bool end_cell(Sheet *sheet) {
    if (!sheet->has_value && sheet->has_formula)
        snprintf(sheet->text, sizeof sheet->text, "#FORMULA-NOT-WORKED-OUT");
    else if (!*sheet->text)
        return true;
    else if (text_equal(sheet->type, "s") && !fetch_shared(sheet))
        return false;
    else if (text_equal(sheet->type, "n"))
        spell_number(sheet);
    int64_t size = sheet->column - sheet->written + (int64_t)strlen(sheet->text);
    for (; sheet->written < sheet->column; sheet->written++)
        putc(',', sheet->out);
    putc('"', sheet->out);
    for (const char *at = sheet->text; *at; at++) {
        if (*at == '"')
            putc('"', sheet->out);
        putc(*at == '\n' || *at == '\r' ? ' ' : *at, sheet->out);
    }
    putc('"', sheet->out);
    return workbook_spend(sheet->book, size);
}

static bool on_end(void *context, const char *name, char *text) {
    Sheet *sheet = context;
    if (text_equal(name, "rPh")) {
        sheet->in_phonetics = false;
    } else if (text_equal(name, "row")) {
        putc('\n', sheet->out);
    } else if (text_equal(name, "v") || (text_equal(name, "t") && !sheet->in_phonetics)) {
        size_t used = strlen(sheet->text);
        if (!text || used + strlen(text) > XML_TEXT_BYTES_MAX)
            return too_long(sheet);
        workbook_unescape(text);
        memcpy(sheet->text + used, text, strlen(text) + 1);
        sheet->has_value = *text || !text_equal(sheet->type, "n");
    }
    return !text_equal(name, "c") || end_cell(sheet);
}

bool sheet_write_csv(Workbook *book, const char *part, FILE *out) {
    Sheet sheet = {book, out};
    return workbook_read_part(book, part, (XmlReader){&sheet, NULL, on_start, on_end});
}
