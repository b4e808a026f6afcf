/* How a file is to be read. Each setting and each of the file's columns is a row, and the first
 * rows above them follow every change. A column's choice is written into the map, which is the same
 * as `import --map` takes. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "screens/loading/loading.h"

typedef enum {
    SET_LAYOUT,
    SET_KIND,
    SET_ACCOUNT,
    SET_METER,
    SET_NAME,
    SET_LABEL,
    SET_FROM,
    SET_UNIT,
    SET_VALUES,
    SET_ZONE,
    SET_DATES,
    SET_DECIMAL,
    SET_SHEET,
    SET_MAP,
    SET_SAVE_AS,
    SETTING_COUNT
} SettingId;

enum {
    LABEL_WIDTH = 22,
    VALUE_AT = 25,
    VALUE_WIDTH = 24,
    SAMPLE_AT = 52,
    DAY_FIRST = 2,
    MONTH_FIRST = 1
};

static const char AS_SHOWN[] = "as the file shows";

static const struct {
    const char *label;
    const char *kinds;      /* that have it, separated by |; NULL: all */
    const char *hint;       /* of one that is typed */
    const char *choices[4]; /* of one that is chosen; the first leaves the option unset */
    const char *options[3]; /* how an import's messages name it, the longest first */
} SETTINGS[SETTING_COUNT] = {
    [SET_LAYOUT] = {"Saved layout"},
    [SET_KIND] = {"The file has"},
    [SET_ACCOUNT] = {"For account", "usage", "if the file does not say", .options = {"--account"}},
    [SET_METER] = {"Their meter", "usage", "if they have several", .options = {"--meter"}},
    [SET_NAME] = {"Name", "usage|rates", "of the file's meter, or for the rate",
                  .options = {"--name"}},
    [SET_LABEL] = {"Label", "rates", "if the file has several rates", .options = {"--label"}},
    [SET_FROM] = {"From", "rates", "if not the record's own date", .options = {"--from"}},
    [SET_UNIT] = {"Unit", "usage", .choices = {AS_SHOWN, "kWh", "therm", "ccf"},
                  .options = {"--unit"}},
    [SET_VALUES] = {"Figures are", "usage", .choices = {AS_SHOWN, "usage", "dials"},
                    .options = {"--values"}},
    [SET_ZONE] = {"Time zone", "usage", "such as America/Los_Angeles", .options = {"--timezone"}},
    [SET_DATES] = {"Dates", .choices = {AS_SHOWN, "month first", "day first"},
                   .options = {"--day-first or --month-first", "--month-first or --day-first",
                               "--day-first"}},
    [SET_DECIMAL] = {"Decimal mark", .choices = {AS_SHOWN, "point", "comma"},
                     .options = {"--decimal"}},
    [SET_SHEET] = {"Sheet", .hint = "its name or number", .options = {"--sheet"}},
    [SET_MAP] = {"Map", .hint = "such as channel:mail,status/OK:paid", .options = {"--map"}},
    [SET_SAVE_AS] = {"Save the layout as", .hint = "a name for files from this source"},
};

const char *in_desk_words(Arena *arena, const char *message) {
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        const char *const *options = SETTINGS[id].options;
        for (int i = 0; i < COUNT_OF(SETTINGS[id].options) && options[i]; i++)
            for (const char *at; (at = strstr(message, options[i])) != NULL;)
                message = arena_format(arena, "%.*sthe line \"%s\"%s", (int)(at - message), message,
                                       SETTINGS[id].label, at + strlen(options[i]));
    }
    return message;
}

typedef struct {
    const char *path;
    Editor values[SETTING_COUNT]; /* empty: unset */
    bool typed;                   /* since the preview was made */
    bool previewed;
    ImportPreview preview;
    ImportOptions options;
    Arena *arena; /* the view's */
} Mapper;

static const char *value_of(const Mapper *mapper, SettingId id) {
    return *mapper->values[id].text ? mapper->values[id].text : NULL;
}

static void set_value(Mapper *mapper, SettingId id, const char *text) {
    editor_set(&mapper->values[id], text_or(text, ""));
    mapper->previewed = false;
}

static bool has_setting(const Mapper *mapper, SettingId id) {
    return !SETTINGS[id].kinds || strstr(SETTINGS[id].kinds, mapper->values[SET_KIND].text);
}

static const char *option_of(const Mapper *mapper, SettingId id) {
    return has_setting(mapper, id) ? value_of(mapper, id) : NULL;
}

/* With no layout, every option is unset. */
static void take_layout(Mapper *mapper, const FileLayout *layout) {
    UsageOptions file = layout ? layout->file : (UsageOptions){0};
    set_value(mapper, SET_LAYOUT, layout ? layout->name : NULL);
    set_value(mapper, SET_KIND, layout ? layout->kind : import_likely_kind(mapper->path));
    set_value(mapper, SET_UNIT, file.unit ? unit_name(file.unit) : NULL);
    set_value(mapper, SET_VALUES, file.values);
    set_value(mapper, SET_ZONE, file.zone);
    set_value(mapper, SET_DATES,
              file.table.day_first     ? SETTINGS[SET_DATES].choices[DAY_FIRST]
              : file.table.month_first ? SETTINGS[SET_DATES].choices[MONTH_FIRST]
                                       : NULL);
    set_value(mapper, SET_DECIMAL, file.table.decimal);
    set_value(mapper, SET_SHEET, file.table.sheet);
    set_value(mapper, SET_MAP, file.table.map);
}

static bool read_options(App *app, Mapper *mapper, Error *error) {
    static const Field UNIT = FIELD(UsageOptions, unit, .choices = UNIT_NAMES);
    const char *dates = value_of(mapper, SET_DATES);
    const char *unit = option_of(mapper, SET_UNIT);
    const char *from = option_of(mapper, SET_FROM);
    TableOptions table = {value_of(mapper, SET_MAP), value_of(mapper, SET_SHEET),
                          text_equal(dates, SETTINGS[SET_DATES].choices[DAY_FIRST]),
                          text_equal(dates, SETTINGS[SET_DATES].choices[MONTH_FIRST]),
                          value_of(mapper, SET_DECIMAL)};
    ImportOptions *options = &mapper->options;
    *options = (ImportOptions){value_of(mapper, SET_KIND),
                               mapper->path,
                               {.zone = option_of(mapper, SET_ZONE),
                                .table = table,
                                .values = option_of(mapper, SET_VALUES)},
                               option_of(mapper, SET_ACCOUNT),
                               option_of(mapper, SET_METER),
                               option_of(mapper, SET_NAME),
                               .label = option_of(mapper, SET_LABEL)};
    return (!unit || field_parse(mapper->arena, &UNIT, &options->file, unit, error)) &&
           (!from || typed_date(from, (Habits){.today = app->today}, &options->from, NULL, error));
}

static void make_preview(App *app, Mapper *mapper) {
    Error error;
    mapper->preview =
        read_options(app, mapper, &error)
            ? import_preview(app->store, mapper->arena, &app->session, &mapper->options)
            : (ImportPreview){.question = arena_string(mapper->arena, error.message)};
    mapper->previewed = true;
    mapper->typed = false;
}

static void press_enter(App *app, const Choice *choice);

static void start_row(Page *page, int number, const char *label) {
    page_row(page);
    page_choice(page, (Choice){press_enter, .number = number});
    page_text(page, 2, LABEL_WIDTH, STYLE_PLAIN, "%s", label);
}

static void show_setting(Page *page, View *view, SettingId id) {
    const Mapper *mapper = view->state;
    const char *value = value_of(mapper, id);
    start_row(page, (int)id, SETTINGS[id].label);
    if (!SETTINGS[id].hint) {
        page_text(page, VALUE_AT, 0, value ? STYLE_BOLD : STYLE_PLAIN, "‹ %s ›",
                  text_or(value, text_or(SETTINGS[id].choices[0], "none")));
        return;
    }
    int choices = 0;
    EACH (row, page->rows)
        choices += row_has_choice(row);
    show_editor(page, VALUE_AT, page->width - VALUE_AT - 2, &mapper->values[id],
                view->place.selected == choices - 1);
    if (!value)
        page_text(page, VALUE_AT, 0, STYLE_DIM, "%s", SETTINGS[id].hint);
}

static void show_columns(Page *page, const ImportPreview *preview) {
    for (int place = 0; place < preview->columns.count; place++) {
        const PreviewColumn *column = &preview->columns.items[place];
        start_row(page, SETTING_COUNT + place,
                  arena_format(page->arena, "\"%s\"", column->heading));
        page_text(page, VALUE_AT, VALUE_WIDTH, column->taken_as ? STYLE_BOLD : STYLE_CAUTION,
                  "‹ %s ›",
                  column->taken_as ? text_as_words(page->arena, column->taken_as) : "left out");
        page_text(page, SAMPLE_AT, page->width - SAMPLE_AT - 2, STYLE_DIM, "%s",
                  text_or(column->sample, ""));
    }
}

static void build(App *app, View *view, Page *page) {
    Mapper *mapper = view->state;
    if (!mapper->previewed)
        make_preview(app, mapper);
    page_rule(page, mapper->path);
    show_first_rows(page, &mapper->preview);
    page_rule(page, "How it is read");
    page_pin(page);
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        if (id == SET_DATES)
            show_columns(page, &mapper->preview);
        if (has_setting(mapper, id))
            show_setting(page, view, id);
    }
    EACH (remark, mapper->preview.remarks)
        page_line(page, STYLE_DIM, "%s", in_desk_words(page->arena, *remark));
    page->hints =
        mapper->typed ? "Enter|read it so|Esc|back" : "←→|change|Enter|load the file|Esc|back";
}

/* The name that the key leads to: a neighbor for Left and Right, or the next that starts with a
 * letter. -1 for any other key. */
static int turn(Remarks names, const char *present, Key key) {
    int at = 0;
    if (!names.count)
        return -1;
    for (int i = 0; i < names.count; i++)
        at = text_equal(names.items[i], present) ? i : at;
    if (key == PRESS_LEFT || key == PRESS_RIGHT || key == ' ')
        return (at + (key == PRESS_LEFT ? names.count - 1 : 1)) % names.count;
    for (int step = 1; key < 0x80 && step <= names.count; step++)
        if (tolower(key) == tolower((unsigned char)*names.items[(at + step) % names.count]))
            return (at + step) % names.count;
    return -1;
}

static bool change_column(Mapper *mapper, int place, Key key) {
    Arena *arena = mapper->arena;
    const ImportPreview *preview = &mapper->preview;
    const PreviewColumn *column = &preview->columns.items[place];
    const char *map = value_of(mapper, SET_MAP);
    Remarks names = {0};
    LIST_PUSH(arena, names, "left out");
    for (const Column *choice = preview->choices; choice->name; choice++)
        if (text_equal(choice->name, column->taken_as) ||
            !map_names_heading_for(arena, map, choice->name))
            LIST_PUSH(arena, names, choice->name);
    int chosen = turn(names, column->taken_as, key);
    if (chosen < 0)
        return false;
    bool by_place = strchr(column->heading, ',') != NULL;
    EACH (other, preview->columns)
        by_place |= other != column && strcasecmp(other->heading, column->heading) == 0;
    const char *heading = by_place ? arena_format(arena, "#%d", place + 1) : column->heading;
    map = map_with_heading(arena, map, heading, chosen ? names.items[chosen] : "ignore");
    if (strlen(map) < EDITOR_BYTES)
        set_value(mapper, SET_MAP, map);
    return true;
}

static bool change_choice(App *app, Mapper *mapper, SettingId id, Key key) {
    Arena *arena = mapper->arena;
    FileLayouts layouts = id == SET_LAYOUT ? layouts_saved(app->store, arena) : (FileLayouts){0};
    Remarks names = {0};
    if (id == SET_LAYOUT)
        LIST_PUSH(arena, names, "none");
    EACH (layout, layouts)
        LIST_PUSH(arena, names, layout->name);
    for (int i = 0; id == SET_KIND && IMPORT_KINDS[i]; i++)
        LIST_PUSH(arena, names, IMPORT_KINDS[i]);
    for (int i = 0; i < COUNT_OF(SETTINGS[id].choices) && SETTINGS[id].choices[i]; i++)
        LIST_PUSH(arena, names, SETTINGS[id].choices[i]);
    int chosen = turn(names, value_of(mapper, id), key);
    if (chosen < 0 || chosen >= names.count)
        return false;
    if (id == SET_LAYOUT)
        take_layout(mapper, chosen && chosen <= layouts.count ? &layouts.items[chosen - 1] : NULL);
    else
        set_value(mapper, id, chosen || id == SET_KIND ? names.items[chosen] : NULL);
    if (id == SET_KIND)
        set_value(mapper, SET_MAP, NULL);
    return true;
}

/* What has been typed is shown in the first rows before anything is loaded by it. */
static void press_enter(App *app, const Choice *choice) {
    (void)choice;
    Mapper *mapper = app_top(app)->state;
    const char *name = value_of(mapper, SET_SAVE_AS);
    if (mapper->typed)
        mapper->previewed = false;
    else if (mapper->preview.question)
        error_set(&app->message, ERROR_INPUT,
                  "Nothing is loaded until the question above is settled.");
    else if (!name || layout_save(app->store, mapper->arena, &app->session, name, &mapper->options,
                                  &app->message))
        load_open(app, &mapper->options);
}

static bool key(App *app, View *view, Key pressed) {
    Mapper *mapper = view->state;
    const Choice *choice = page_selected(&view->page, &view->place);
    int number = choice ? choice->number : SET_KIND;
    Key move = pressed == PRESS_TAB ? PRESS_DOWN : pressed == PRESS_BACK_TAB ? PRESS_UP : pressed;
    if (number < SETTING_COUNT && SETTINGS[number].hint &&
        editor_key(&mapper->values[number], pressed)) {
        mapper->typed |= number != SET_SAVE_AS;
        return true;
    }
    if (page_move(&view->page, &view->place, move)) {
        mapper->previewed &= !mapper->typed;
        return true;
    }
    if (number >= SETTING_COUNT)
        return change_column(mapper, number - SETTING_COUNT, pressed);
    return !SETTINGS[number].hint && change_choice(app, mapper, (SettingId)number, pressed);
}

static const Screen MAPPING_SCREEN = {
    "The file's first rows, as they will be read. Left and Right, or a first letter, change what a "
    "column is taken for. With a name at the bottom the layout is saved as the file is loaded, and "
    "is used for the next file that has the same headings.",
    build, key, .types = true};

void mapping_open(App *app, const char *path) {
    Arena arena = {0};
    Mapper *mapper = ARENA_NEW(&arena, Mapper);
    mapper->path = arena_string(&arena, path);
    View *view = app_open_with(app, &MAPPING_SCREEN, NULL, arena, mapper);
    mapper->arena = &view->arena;
    take_layout(mapper, layout_for_file(app->store, &view->arena, mapper->path));
    view->place.selected = SET_KIND;
}
