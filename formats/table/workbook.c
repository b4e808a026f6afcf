/* An .xlsx workbook: a zip file of XML parts. This finds the sheet, and what its cells refer to. */
#include "formats/table/workbook.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

enum { STYLES_MAX = 65536, FORMATS_MAX = 1000, SHEETS_MAX = 1000 };

typedef struct {
    long id;
    int shown;
} Format;

typedef struct {
    Workbook *book;
    int64_t wanted;
    Arena *arena; /* the sheets' */
    Members sheets;
    const char *id;
    const char *sheet_part;
    const char *strings_part;
    const char *styles_part;
    LIST(Format) formats;
    bool in_cell_styles;
    bool in_phonetics;
} Parts;

bool workbook_spend(Workbook *book, int64_t bytes) {
    book->budget -= bytes;
    return book->budget >= 0 ||
           FAIL(book->error, ERROR_INPUT, "the file unpacks to more than %d times its size",
                SWELLING_MAX);
}

static long read_bytes(void *context, void *bytes, size_t size) {
    Workbook *book = *(Workbook **)context;
    zip_int64_t got = zip_fread(book->part, bytes, size);
    if (got < 0)
        error_set(book->error, ERROR_INPUT, "the workbook or zip file is damaged: %s",
                  zip_file_strerror(book->part));
    return got >= 0 && workbook_spend(book, got) ? got : -1;
}

bool workbook_read_part(Workbook *book, const char *name, XmlReader reader) {
    book->part = zip_fopen(book->zip, name, ZIP_FL_NOCASE);
    if (!book->part)
        return FAIL(book->error, ERROR_INPUT, "this zip file is not an .xlsx workbook: %.60s: %s",
                    name, zip_strerror(book->zip));
    reader.read = read_bytes;
    bool read = xml_read(&reader, book->error) || FAIL_AT(book->error, "%.60s", name);
    zip_fclose(book->part);
    return read;
}

bool workbook_unpack(Workbook *book, int64_t member, FILE *out) {
    char chunk[XML_TEXT_BYTES_MAX];
    long got;
    book->part = zip_fopen_index(book->zip, (zip_uint64_t)member, 0);
    if (!book->part)
        return FAIL(book->error, ERROR_INPUT, "it cannot be unzipped: %s", zip_strerror(book->zip));
    while ((got = read_bytes(&book, chunk, sizeof chunk)) > 0)
        fwrite(chunk, 1, (size_t)got, out);
    zip_fclose(book->part);
    return got == 0;
}

/* No escape is shorter than the character that it stands for. */
char *workbook_unescape(char *text) {
    char *out = text;
    for (const char *at = text; *at;) {
        if (at[0] != '_' || at[1] != 'x' || strspn(at + 2, "0123456789ABCDEFabcdef") != 4 ||
            at[6] != '_') {
            *out++ = *at++;
            continue;
        }
        int32_t code = (int32_t)strtol(at + 2, NULL, 16);
        at += strlen("_x000D_");
        if (code != '\r' || *at != '\n')
            out += utf8proc_encode_char(code < ' ' || !utf8proc_codepoint_valid(code) ? ' ' : code,
                                        (utf8proc_uint8_t *)out);
    }
    *out = '\0';
    return text;
}

static bool ignore_end(void *context, const char *name, char *text) {
    (void)context, (void)name, (void)text;
    return true;
}

static bool is_true(const char *text) {
    return text_equal(text, "1") || text_equal(text, "true");
}

static bool on_workbook(void *context, const char *name, const char **attributes) {
    Parts *parts = context;
    if (text_equal(name, "workbookPr") && is_true(xml_attribute(attributes, "date1904")))
        parts->book->from_1904 = true;
    if (!text_equal(name, "sheet") || parts->sheets.count == SHEETS_MAX)
        return true;
    if (parts->sheets.count == parts->wanted)
        parts->id = arena_string(parts->arena, xml_attribute(attributes, "id"));
    Member sheet = {arena_string(parts->arena, text_or(xml_attribute(attributes, "name"), "")),
                    !text_equal(text_or(xml_attribute(attributes, "state"), "visible"), "visible"),
                    .index = parts->sheets.count};
    LIST_PUSH(parts->arena, parts->sheets, sheet);
    return true;
}

static bool on_relationship(void *context, const char *name, const char **attributes) {
    Parts *parts = context;
    const char *target = xml_attribute(attributes, "Target");
    const char *type = strrchr(text_or(xml_attribute(attributes, "Type"), ""), '/');
    const char **part = text_equal(xml_attribute(attributes, "Id"), parts->id) ? &parts->sheet_part
                        : text_equal(type, "/sharedStrings") ? &parts->strings_part
                        : text_equal(type, "/styles")        ? &parts->styles_part
                                                             : NULL;
    if (text_equal(name, "Relationship") && target && part && !*part)
        *part = arena_format(&parts->book->arena, "%s%s", *target == '/' ? "" : "xl/",
                             target + (*target == '/'));
    return true;
}

/* Letters in quotes or brackets, or after an escape, are not part of the format. */
static int shown_by_code(const char *code) {
    size_t zeros = strspn(code, "0");
    bool has_time = false;
    bool has_month = false;
    if (!code[zeros])
        return zeros < IDENTIFIER_BYTES_MAX ? (int)zeros : SHOWN_PLAIN;
    for (; *code; code++) {
        const char *end = *code == '"'   ? strchr(code + 1, '"')
                          : *code == '[' ? strchr(code, ']')
                                         : NULL;
        if (end || (strchr("\\_*", *code) && code[1]))
            code = end ? end : code + 1;
        else if (strchr("dDyY", *code))
            return SHOWN_AS_DATE;
        else {
            has_time |= strchr("hHsS", *code) != NULL;
            has_month |= strchr("mM", *code) != NULL;
        }
    }
    return has_time ? SHOWN_AS_TIME : has_month ? SHOWN_AS_DATE : SHOWN_PLAIN;
}

/* Formats 14 to 17 and 22 are built in as dates, and 18 to 21 and 45 to 47 as times. */
static int shown_by_id(const Parts *parts, long id) {
    EACH (format, parts->formats)
        if (format->id == id)
            return format->shown;
    if ((id >= 14 && id <= 17) || id == 22)
        return SHOWN_AS_DATE;
    return (id >= 18 && id <= 21) || (id >= 45 && id <= 47) ? SHOWN_AS_TIME : SHOWN_PLAIN;
}

static bool on_style(void *context, const char *name, const char **attributes) {
    Parts *parts = context;
    Workbook *book = parts->book;
    long id = strtol(text_or(xml_attribute(attributes, "numFmtId"), "0"), NULL, 10);
    if (text_equal(name, "cellXfs") || text_equal(name, "cellStyleXfs"))
        parts->in_cell_styles = text_equal(name, "cellXfs");
    else if (text_equal(name, "numFmt") && !book->styles.count)
        LIST_PUSH(
            &book->arena, parts->formats,
            (Format){id, shown_by_code(text_or(xml_attribute(attributes, "formatCode"), ""))});
    else if (text_equal(name, "xf") && parts->in_cell_styles)
        LIST_PUSH(&book->arena, book->styles, shown_by_id(parts, id));
    return (book->styles.count <= STYLES_MAX && parts->formats.count <= FORMATS_MAX) ||
           FAIL(book->error, ERROR_INPUT, "there are more styles than a workbook can have");
}

static bool on_string_start(void *context, const char *name, const char **attributes) {
    (void)attributes;
    ((Parts *)context)->in_phonetics |= text_equal(name, "rPh");
    return true;
}

static bool on_string_end(void *context, const char *name, char *text) {
    Parts *parts = context;
    Workbook *book = parts->book;
    if (text_equal(name, "rPh")) {
        parts->in_phonetics = false;
    } else if (text_equal(name, "si")) {
        int64_t end = ftell(book->strings);
        fwrite(&end, sizeof end, 1, book->ends);
    } else if (text_equal(name, "t") && !parts->in_phonetics) {
        if (!text)
            return FAIL(book->error, ERROR_INPUT, "a cell is over %d KB",
                        XML_TEXT_BYTES_MAX / 1024);
        fputs(workbook_unescape(text), book->strings);
    }
    return true;
}

static bool convert(Workbook *book, int64_t sheet, FILE *out) {
    Parts parts = {book, sheet, &book->arena};
    int64_t start = 0;
    fwrite(&start, sizeof start, 1, book->ends);
    if (!workbook_read_part(book, "xl/workbook.xml",
                            (XmlReader){&parts, NULL, on_workbook, ignore_end}))
        return false;
    return workbook_read_part(book, "xl/_rels/workbook.xml.rels",
                              (XmlReader){&parts, NULL, on_relationship, ignore_end}) &&
           (!parts.styles_part ||
            workbook_read_part(book, parts.styles_part,
                               (XmlReader){&parts, NULL, on_style, ignore_end})) &&
           (!parts.strings_part ||
            workbook_read_part(book, parts.strings_part,
                               (XmlReader){&parts, NULL, on_string_start, on_string_end})) &&
           scratch_rewind(book->strings, book->error) && scratch_rewind(book->ends, book->error) &&
           sheet_write_csv(book, text_or(parts.sheet_part, "its sheet"), out) &&
           scratch_rewind(out, book->error);
}

bool workbook_open(Workbook *book, FILE *file, Error *error) {
    struct stat about = {0};
    int copy = fstat(fileno(file), &about) == 0 ? dup(fileno(file)) : -1;
    *book = (Workbook){.error = error,
                       .zip = copy < 0 ? NULL : zip_fdopen(copy, 0, NULL),
                       .budget = UNPACKED_BYTES_FREE + about.st_size * SWELLING_MAX};
    if (!book->zip && copy >= 0)
        close(copy);
    return book->zip ||
           FAIL(error, ERROR_INPUT, "the workbook or zip file is damaged or cut short");
}

void workbook_close(Workbook *book) {
    zip_discard(book->zip);
    scratch_close(book->strings);
    scratch_close(book->ends);
    arena_finish(&book->arena);
}

bool workbook_sheets(FILE *file, Arena *arena, Members *sheets, Error *error) {
    Workbook book;
    Parts parts = {&book, -1, arena};
    if (!workbook_open(&book, file, error))
        return false;
    bool read = workbook_read_part(&book, "xl/workbook.xml",
                                   (XmlReader){&parts, NULL, on_workbook, ignore_end});
    workbook_close(&book);
    *sheets = parts.sheets;
    return read;
}

FILE *workbook_as_csv(FILE *file, int64_t sheet, Error *error) {
    Workbook book;
    FILE *out = NULL;
    if (!workbook_open(&book, file, error))
        return NULL;
    bool converted = scratch_open(&out, error) && scratch_open(&book.strings, error) &&
                     scratch_open(&book.ends, error) && convert(&book, sheet, out);
    workbook_close(&book);
    if (!converted)
        scratch_close(out);
    return converted ? out : NULL;
}
