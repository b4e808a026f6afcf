/* How the files from one source are read, kept under a name. They are in one local setting. */
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "imports/internal.h"

static const char SETTING[] = "layouts of files";

typedef struct {
    FileLayouts layouts;
} Saved;

static const Schema LAYOUT_SCHEMA = SCHEMA_OF(
    FileLayout, FIELD(FileLayout, name), FIELD(FileLayout, kind), FIELD(FileLayout, headings),
    FIELD_NAMED("map", FileLayout, file.table.map),
    FIELD_NAMED("sheet", FileLayout, file.table.sheet),
    FIELD_NAMED("day_first", FileLayout, file.table.day_first),
    FIELD_NAMED("month_first", FileLayout, file.table.month_first),
    FIELD_NAMED("decimal", FileLayout, file.table.decimal),
    FIELD_NAMED("unit", FileLayout, file.unit, .choices = UNIT_NAMES),
    FIELD_NAMED("zone", FileLayout, file.zone), FIELD_NAMED("values", FileLayout, file.values));

static const Schema SAVED_SCHEMA = SCHEMA_OF(Saved, FIELD(Saved, layouts, .items = &LAYOUT_SCHEMA));

FileLayouts layouts_saved(Store *store, Arena *arena) {
    const Saved *saved = store_setting_record(store, arena, SETTING, &SAVED_SCHEMA);
    return saved ? saved->layouts : (FileLayouts){0};
}

const FileLayout *layout_named(Store *store, Arena *arena, const char *name, Error *error) {
    FileLayouts layouts = layouts_saved(store, arena);
    const char *names = NULL;
    EACH (layout, layouts) {
        if (strcasecmp(layout->name, name) == 0)
            return layout;
        names = names ? arena_format(arena, "%s, %s", names, layout->name) : layout->name;
    }
    error_set(error, ERROR_INPUT, "no layout is saved as \"%.64s\"; there are: %s", name,
              text_or(names, "none"));
    return NULL;
}

/* A file's headings as they are found with no options, which do not change from day to day. NULL if
 * it is no table. */
static const char *headings_of(Arena *arena, const char *path) {
    Table *table =
        table_open(path, row_kind("payments")->columns, (TableOptions){.draft = true}, &(Error){0});
    const char *words = "";
    if (!table)
        return NULL;
    for (int place = 0; place < table_width(table) && strlen(words) < TEXT_BYTES_MAX; place++)
        words = arena_format(arena, "%s|%s", words, table_at(table, place).words);
    table_close(table);
    return id_part(arena, (Bytes){(const uint8_t *)words, strlen(words)}, ID_PART_MAX);
}

const FileLayout *layout_for_file(Store *store, Arena *arena, const char *path) {
    FileLayouts layouts = layouts_saved(store, arena);
    const char *headings = layouts.count ? headings_of(arena, path) : NULL;
    EACH (layout, layouts)
        if (headings && text_equal(layout->headings, headings))
            return layout;
    return NULL;
}

bool layout_save(Store *store, Arena *arena, const char *name, const ImportOptions *options,
                 Error *error) {
    FileLayouts before = layouts_saved(store, arena);
    Saved saved = {0};
    struct stat about;
    bool can_reread = stat(options->path, &about) == 0 && S_ISREG(about.st_mode);
    if (!*name || strlen(name) > IDENTIFIER_BYTES_MAX ||
        strlen(text_or(options->file.table.map, "")) > TEXT_BYTES_MAX)
        return FAIL(error, ERROR_INPUT, "a layout's name has 1 to %d bytes, and its map at most %d",
                    IDENTIFIER_BYTES_MAX, TEXT_BYTES_MAX);
    LIST_PUSH(arena, saved.layouts,
              (FileLayout){name, options->kind,
                           can_reread ? headings_of(arena, options->path) : NULL, options->file});
    EACH (layout, before)
        if (strcasecmp(layout->name, name) != 0 && saved.layouts.count < LAYOUTS_MAX)
            LIST_PUSH(arena, saved.layouts, *layout);
    return store_set_setting_record(store, SETTING, &SAVED_SCHEMA, &saved, error);
}

void layout_fill(const FileLayout *layout, UsageOptions *file) {
    const TableOptions *saved = &layout->file.table;
    TableOptions *table = &file->table;
    if (!table->day_first && !table->month_first) {
        table->day_first = saved->day_first;
        table->month_first = saved->month_first;
    }
    table->map = text_or(table->map, saved->map);
    table->sheet = text_or(table->sheet, saved->sheet);
    table->decimal = text_or(table->decimal, saved->decimal);
    file->unit = file->unit ? file->unit : layout->file.unit;
    file->zone = text_or(file->zone, layout->file.zone);
    file->values = text_or(file->values, layout->file.values);
}
