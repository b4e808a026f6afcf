/* How the files from one source are read, kept under a name. Each is shared with every desk by a
 * command. It is also kept in a local setting, which serves until the centre has it. */
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "imports/internal.h"

static const char SETTING[] = "layouts of files";

typedef struct {
    SavedLayout layout;
    int shared_before; /* how many this store had been given when it was saved */
} Kept;

typedef struct {
    LIST(Kept) layouts;
} Local;

static const Schema KEPT_SCHEMA =
    SCHEMA_OF(Kept, FIELD_RECORD(Kept, layout, &LAYOUT_SAVED_FIELDS), FIELD(Kept, shared_before));
static const Schema LOCAL_SCHEMA = SCHEMA_OF(Local, FIELD(Local, layouts, .items = &KEPT_SCHEMA));

/* Newest first, without those that a shared one has replaced. */
static Local local_layouts(Store *store, Arena *arena) {
    const Local *stored = store_setting_record(store, arena, SETTING, &LOCAL_SCHEMA);
    const Office *office = &store_catalog(store)->office;
    Local local = {0};
    for (int i = 0; stored && i < stored->layouts.count; i++) {
        const Kept *kept = &stored->layouts.items[i];
        bool replaced = false;
        for (int later = kept->shared_before; later < office->layouts.count; later++)
            replaced |= strcasecmp(office->layouts.items[later]->name, kept->layout.name) == 0;
        if (!replaced)
            LIST_PUSH(arena, local.layouts, *kept);
    }
    return local;
}

static void add_unless_named(Arena *arena, FileLayouts *layouts, const SavedLayout *shared) {
    EACH (layout, *layouts)
        if (strcasecmp(layout->name, shared->name) == 0)
            return;
    const SavedLayout *saved = record_unpack(arena, &LAYOUT_SAVED_FIELDS,
                                             record_pack(arena, &LAYOUT_SAVED_FIELDS, shared));
    TableOptions table = {saved->map, saved->sheet, saved->day_first, saved->month_first,
                          saved->decimal};
    LIST_PUSH(arena, *layouts,
              (FileLayout){saved->name,
                           saved->kind,
                           saved->headings,
                           {saved->unit, saved->zone, table, saved->values}});
}

FileLayouts layouts_saved(Store *store, Arena *arena) {
    Local local = local_layouts(store, arena);
    const Office *office = &store_catalog(store)->office;
    FileLayouts layouts = {0};
    EACH (kept, local.layouts)
        add_unless_named(arena, &layouts, &kept->layout);
    for (int i = office->layouts.count - 1; i >= 0 && layouts.count < LAYOUTS_MAX; i--)
        add_unless_named(arena, &layouts, office->layouts.items[i]);
    return layouts;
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

/* The command is refused while a desk of the earlier release is joined, and the layout stays local.
 */
bool layout_save(Store *store, Arena *arena, const Session *session, const char *name,
                 const ImportOptions *options, Error *error) {
    const TableOptions *table = &options->file.table;
    Local before = local_layouts(store, arena);
    Local local = {0};
    struct stat about;
    bool can_reread = stat(options->path, &about) == 0 && S_ISREG(about.st_mode);
    if (!*name || strlen(name) > IDENTIFIER_BYTES_MAX ||
        strlen(text_or(table->map, "")) > TEXT_BYTES_MAX)
        return FAIL(error, ERROR_INPUT, "a layout's name has 1 to %d bytes, and its map at most %d",
                    IDENTIFIER_BYTES_MAX, TEXT_BYTES_MAX);
    SavedLayout layout = {name,
                          options->kind,
                          can_reread ? headings_of(arena, options->path) : NULL,
                          table->map,
                          table->sheet,
                          table->day_first,
                          table->month_first,
                          table->decimal,
                          options->file.unit,
                          options->file.zone,
                          options->file.values};
    LIST_PUSH(arena, local.layouts, (Kept){layout, store_catalog(store)->office.layouts.count});
    EACH (kept, before.layouts)
        if (strcasecmp(kept->layout.name, name) != 0 && local.layouts.count < LAYOUTS_MAX)
            LIST_PUSH(arena, local.layouts, *kept);
    Reply reply;
    return store_set_setting_record(store, SETTING, &LOCAL_SCHEMA, &local, error) &&
           store_apply(store, arena, session, &(Command){&SAVE_LAYOUT, .fields = &layout}, &reply,
                       error);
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
