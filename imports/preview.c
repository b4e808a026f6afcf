/* How a file would be read, for a person to look at before it is loaded. */
#include <string.h>

#include "imports/internal.h"

typedef struct {
    Arena *arena;
    ImportPreview *preview;
} Hearing;

static const char *shown(Arena *arena, const char *text) {
    char *copy = arena_string(arena, text);
    if (copy) {
        text_mask_cards(copy);
        text_make_printable(copy);
    }
    return copy;
}

static const Column *columns_of(const char *kind) {
    return row_kind(kind)                ? row_kind(kind)->columns
           : text_equal(kind, "usage")   ? USAGE_COLUMNS
           : text_equal(kind, "returns") ? RETURN_COLUMNS
                                         : NULL;
}

/* Green Button, CMEP, NACHA and JSON files have no columns to choose. */
static const char *kind_by_format(const char *path) {
    TableSource *source = source_open(path, NULL, &(Error){0});
    char start[8] = {0};
    Arena arena = {0};
    if (!source)
        return NULL;
    FILE *text = source_take(source, &arena, NULL);
    const char *kind = ach_is_file(text) ? "returns" : NULL;
    rewind(text);
    if (!kind && fscanf(text, " %7s", start) == 1)
        kind = *start == '<' || strncmp(start, "MEPMD", strlen("MEPMD")) == 0 ? "usage"
               : *start == '{' || *start == '['                               ? "rates"
                                                                              : NULL;
    fclose(text);
    arena_finish(&arena);
    return kind;
}

const char *import_likely_kind(const char *path) {
    static const char *const SUREST_FIRST[] = {"accounts", "history",  "meters",
                                               "reads",    "returns",  "payments",
                                               "plans",    "balances", "usage"};
    const char *kind = kind_by_format(path);
    for (int i = 0; !kind && i < COUNT_OF(SUREST_FIRST); i++) {
        Table *table = table_open(path, columns_of(SUREST_FIRST[i]), (TableOptions){.draft = true},
                                  &(Error){0});
        if (!table)
            break;
        bool unsure = text_equal(SUREST_FIRST[i], "usage") && !table_heading(table, "usage") &&
                      !table_heading(table, "slot");
        kind = table_is_complete(table) && !unsure ? SUREST_FIRST[i] : NULL;
        table_close(table);
    }
    return text_or(kind, IMPORT_KINDS[0]);
}

static void add_value(Arena *arena, ImportPreview *preview, PreviewRow *row, const char *name,
                      const char *text) {
    int place = 0;
    while (place < preview->fields.count && !text_equal(preview->fields.items[place], name))
        place++;
    if (place == preview->fields.count)
        LIST_PUSH(arena, preview->fields, name);
    while (row->values.count <= place)
        LIST_PUSH(arena, row->values, NULL);
    row->values.items[place] = shown(arena, text);
}

static PreviewRow read_row(Store *store, Arena *arena, const Table *table, const RowKind *kind,
                           ImportPreview *preview) {
    PreviewRow shown_row = {table_line(table)};
    const Schema *fields = kind->type->fields;
    TableRow row;
    Error error;
    if (!row_read(arena, table, kind, &row, &error))
        return (PreviewRow){table_line(table), .fault = shown(arena, error.message)};
    shown_row.unknown = !import_place_row(store, arena, kind, &row) && kind->type != &OPEN_ACCOUNT;
    add_value(arena, preview, &shown_row, "account", text_or(row.command.account, "none"));
    for (const Field *field = fields->fields; field < fields->fields + fields->count; field++)
        if (field_is_set(field, row.command.fields))
            add_value(arena, preview, &shown_row, field->name,
                      typed_text(arena, field, row.command.fields));
    return shown_row;
}

static void list_columns(Arena *arena, const Table *table, ImportPreview *preview) {
    for (int place = 0; place < table_width(table); place++) {
        Placed placed = table_at(table, place);
        LIST_PUSH(arena, preview->columns,
                  (PreviewColumn){shown(arena, placed.heading), placed.column});
    }
}

static void read_first_rows(Store *store, Arena *arena, Table *table, const RowKind *kind,
                            ImportPreview *preview) {
    for (int rows = 0; rows < PREVIEW_ROWS && table_next(table);) {
        if (table_row_is_total(table))
            continue;
        rows++;
        for (int place = 0; place < preview->columns.count && place < table_width(table); place++) {
            PreviewColumn *column = &preview->columns.items[place];
            column->sample =
                column->sample ? column->sample : shown(arena, table_at(table, place).own_cell);
        }
        if (kind && !preview->question) {
            PreviewRow row = read_row(store, arena, table, kind, preview);
            LIST_PUSH(arena, preview->rows, row);
        }
    }
}

static void preview_table(Store *store, Arena *arena, const ImportOptions *options,
                          ImportPreview *preview) {
    const RowKind *kind = row_kind(options->kind);
    TableOptions draft = options->file.table;
    Error error;
    draft.draft = true;
    Table *table = table_open(options->path, preview->choices, draft, &error);
    if (!table) {
        preview->question = shown(arena, error.message);
        return;
    }
    preview->question = shown(arena, table_question(table));
    if (kind && !preview->question && !row_headings_are_sure(table, kind, &error))
        preview->question = shown(arena, error.message);
    if (kind)
        table_remarks_on_rows(table, arena, &preview->remarks);
    list_columns(arena, table, preview);
    store_begin_snapshot(store);
    read_first_rows(store, arena, table, kind, preview);
    if (!store_end_snapshot(store, &error))
        preview->question = shown(arena, error.message);
    table_close(table);
}

static void hear(void *context, NewsKind kind, const char *text) {
    const Hearing *hearing = context;
    Remarks *heard = kind == NEWS_RESULT ? &hearing->preview->results : &hearing->preview->remarks;
    if (heard->count < PREVIEW_ROWS)
        LIST_PUSH(hearing->arena, *heard, shown(hearing->arena, text));
}

static bool carry_on(void *context, int thousandths) {
    (void)context;
    (void)thousandths;
    return true;
}

ImportPreview import_preview(Store *store, Arena *arena, const Session *session,
                             const ImportOptions *options) {
    ImportPreview preview = {.choices = columns_of(options->kind)};
    ImportOptions trial = *options;
    Error error;
    bool of_rows = row_kind(options->kind) != NULL;
    if (of_rows || (preview.choices && !kind_by_format(options->path)))
        preview_table(store, arena, options, &preview);
    trial.dry_run = true;
    trial.rejects = NULL;
    if (of_rows)
        return preview;
    ImportListener listener = {&(Hearing){arena, &preview}, hear, carry_on};
    preview.question = import_file(store, session, &trial, listener, &error) == IMPORT_FAILED
                           ? shown(arena, error.message)
                           : NULL;
    return preview;
}
