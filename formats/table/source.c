/* What a file is, and the text of one of its sheets or members. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/table/lockbox.h"
#include "formats/table/workbook.h"

enum { MEMBERS_MAX = 1000, START_BYTES = 2048 };

static bool starts_with(FILE *file, const char *magic) {
    char start[8] = {0};
    rewind(file);
    bool is = fread(start, 1, strlen(magic), file) && memcmp(start, magic, strlen(magic)) == 0;
    rewind(file);
    return is;
}

/* Text that is no table or feed that we read, whatever its name says. */
static bool is_readable(FILE *text, Error *error) {
    static const char *const KINDS[][2] = {
        {"urn:schemas-microsoft-com:office:spreadsheet", "an Excel 2003 XML spreadsheet"},
        {"urn:oasis:names:tc:opendocument", "an OpenDocument file"},
        {"<html", "a web page (HTML)"},
        {"<!doctype html", "a web page (HTML)"},
        {"<table", "a web page (HTML)"},
        {"<ofx>", "a bank statement in OFX"},
        {"multipart/related", "a web page (HTML) saved in one file"}};
    char start[START_BYTES + 1] = {0};
    bool read = fread(start, 1, START_BYTES, text) > 0;
    const char *first = start + strspn(start, " \t\n");
    bool marked_up =
        *first == '<' || strncmp(first, "OFXHEADER", 9) == 0 || strncmp(first, "MIME-", 5) == 0;
    rewind(text);
    for (int i = 0; read && marked_up && i < COUNT_OF(KINDS); i++)
        if (strcasestr(start, KINDS[i][0]) && (i || !strcasestr(start, "<html")))
            return FAIL(error, ERROR_INPUT,
                        "this is %s, whatever its name: save it as .xlsx or CSV", KINDS[i][1]);
    if (strncmp(start, "01,", 3) == 0 && strstr(start, "/\n02,"))
        return FAIL(error, ERROR_INPUT,
                    "this is a BAI2 balance report, which does not say who paid: ask the bank for "
                    "its lockbox file");
    return true;
}

static FILE *text_of(TableSource *source, FILE *file, Error *error) {
    FILE *text = text_file_convert(file, &source->facts, error);
    if (text && !is_readable(text, error)) {
        fclose(text);
        return NULL;
    }
    source->lockbox = text && lockbox_is_file(text);
    if (!source->lockbox)
        return text;
    FILE *table = lockbox_as_csv(text, error);
    fclose(text);
    return table;
}

static FILE *unzip_member(TableSource *source, int64_t index, Error *error) {
    Workbook archive;
    FILE *out = NULL;
    if (!workbook_open(&archive, source->file, error))
        return NULL;
    bool unpacked = scratch_open(&out, error) && workbook_unpack(&archive, index, out) &&
                    scratch_rewind(out, error);
    workbook_close(&archive);
    if (!unpacked)
        scratch_close(out);
    return unpacked ? out : NULL;
}

bool source_choose(TableSource *source, int member, Error *error) {
    const Member *wanted = &source->members.items[member];
    scratch_close(source->text);
    source->chosen = member;
    if (source->kind == SOURCE_WORKBOOK) {
        source->text = workbook_as_csv(source->file, wanted->index, error);
        return source->text != NULL;
    }
    FILE *file = unzip_member(source, wanted->index, error);
    source->text = file ? text_of(source, file, error) : NULL;
    scratch_close(file);
    return source->text || FAIL_AT(error, "%.80s", wanted->name);
}

/* Folders, and what macOS adds beside each file, are not members. */
static bool list_members(TableSource *source, Error *error) {
    Workbook archive;
    if (!workbook_open(&archive, source->file, error))
        return false;
    const char *foreign = NULL;
    source->kind = SOURCE_ZIP;
    for (int64_t i = 0; i < zip_get_num_entries(archive.zip, 0) && i < MEMBERS_MAX; i++) {
        const char *name = text_or(zip_get_name(archive.zip, (zip_uint64_t)i, 0), "");
        source->kind = strcasecmp(name, "xl/workbook.xml") == 0 ? SOURCE_WORKBOOK : source->kind;
        foreign = text_equal(name, "content.xml")         ? "an OpenDocument spreadsheet (ODS)"
                  : text_equal(name, "xl/workbook.bin")   ? "a binary workbook (.xlsb)"
                  : text_equal(name, "word/document.xml") ? "a Word document"
                  : strncmp(name, "Index/", 6) == 0       ? "a Numbers spreadsheet"
                                                          : foreign;
        if (*name && name[strlen(name) - 1] != '/' && strncmp(name, "__MACOSX/", 9) != 0 &&
            !strstr(name, ".DS_Store"))
            LIST_PUSH(&source->arena, source->members,
                      (Member){arena_string(&source->arena, name), .index = i});
    }
    workbook_close(&archive);
    if (foreign)
        return FAIL(error, ERROR_INPUT, "this is %s: save it as .xlsx or CSV", foreign);
    if (source->kind == SOURCE_ZIP)
        return true;
    source->members.count = 0;
    return workbook_sheets(source->file, &source->arena, &source->members, error);
}

/* Of all the members, or all but the chosen one. */
static const char *member_names(const TableSource *source, Arena *arena, bool all) {
    const char *names = NULL;
    for (int i = 0; i < source->members.count; i++)
        if ((all || i != source->chosen) && strlen(text_or(names, "")) < TEXT_BYTES_MAX)
            names = arena_format(arena, "%s%s%.80s%s", text_or(names, ""), names ? ", " : "",
                                 source->members.items[i].name,
                                 !all && source->members.items[i].hidden ? " (hidden)" : "");
    return names;
}

/* By its name, or failing that its number; with neither, the first that can be read. */
static bool choose_first(TableSource *source, const char *sheet, Error *error) {
    bool tried = false;
    Error later;
    for (int by_number = 0; sheet && by_number <= 1; by_number++)
        for (int i = 0; i < source->members.count; i++)
            if (strcasecmp(sheet, by_number ? decimal_label(i + 1, 0, 0).text
                                            : source->members.items[i].name) == 0)
                return source_choose(source, i, error);
    for (int i = 0; !sheet && i < source->members.count && (!tried || source->kind == SOURCE_ZIP);
         i++) {
        if (source->members.items[i].hidden)
            continue;
        if (source_choose(source, i, tried ? &later : error))
            return true;
        tried = true;
    }
    return !tried && FAIL(error, ERROR_INPUT, "there is no sheet %.40s; there are: %s",
                          text_or(sheet, "to read"),
                          text_or(member_names(source, &source->arena, true), "none"));
}

/* A workbook is often mailed inside a zip file of its own. */
static bool unwrap_workbook(TableSource *source, Error *error) {
    const char *dot = source->kind == SOURCE_ZIP && source->members.count == 1
                          ? strrchr(source->members.items[0].name, '.')
                          : NULL;
    if (!dot || strcasecmp(dot, ".xlsx") != 0)
        return true;
    FILE *inner = unzip_member(source, source->members.items[0].index, error);
    if (!inner)
        return false;
    fclose(source->file);
    source->file = inner;
    source->members.count = 0;
    return list_members(source, error);
}

TableSource *source_open(const char *path, const char *sheet, Error *error) {
    TableSource *source = calloc(1, sizeof *source);
    if (!source)
        abort();
    source->file = seekable_open(path, error);
    source->asked = sheet != NULL;
    if (source->file && !starts_with(source->file, "PK\3\4"))
        source->text = text_of(source, source->file, error);
    else if (source->file && list_members(source, error) && unwrap_workbook(source, error))
        choose_first(source, sheet, error);
    if (source->text)
        return source;
    source_close(source);
    return NULL;
}

FILE *source_text(const TableSource *source) {
    return source->text;
}

void source_remarks(const TableSource *source, Arena *arena, Remarks *remarks) {
    const char *others = member_names(source, arena, false);
    const char *what = source->kind == SOURCE_ZIP ? "file" : "sheet";
    if (others)
        LIST_PUSH(arena, *remarks,
                  arena_format(arena, "%s read: %.80s; left out: %s", what,
                               source->members.items[source->chosen].name, others));
    if (source->facts.windows_lines)
        LIST_PUSH(arena, *remarks,
                  arena_format(arena,
                               "%ld line%s not UTF-8, from line %ld, and read as Windows-1252",
                               source->facts.windows_lines,
                               source->facts.windows_lines == 1 ? " is" : "s are",
                               source->facts.first_windows_line));
    if (source->lockbox)
        LIST_PUSH(
            arena, *remarks,
            "this is a BAI lockbox file, and its totals agree; each check's memo is its account");
}

FILE *source_take(TableSource *source, Arena *arena, Remarks *remarks) {
    FILE *text = source->text;
    if (remarks)
        source_remarks(source, arena, remarks);
    source->text = NULL;
    source_close(source);
    return text;
}

void source_close(TableSource *source) {
    scratch_close(source->text);
    scratch_close(source->file);
    arena_finish(&source->arena);
    free(source);
}
