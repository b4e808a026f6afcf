/* Giving a file this release's tables. They are first made in memory, as a model to compare the
 * file with, so the files in db/schema/ are all that anyone has to write. */
#include "db/files/layout.h"
#include "db/store/internal.h"
#include "db/upgrade/internal.h"

/* Derived tables that an earlier format had, which go even if this one has no such table. */
static const char *const FORMER_TABLES[] = {"search", "command_ids", "unsorted_ids", "accounts",
                                            "tasks",  "facts",       "stale"};

typedef struct {
    const char *type;
    const char *name;
    const char *definition;
} Object;

typedef LIST(Object) Objects;

/* In the order that they were made, without those that SQLite makes for itself. */
static Objects objects_of(Store *model, Arena *arena) {
    Objects objects = {0};
    sqlite3_stmt *rows = sql(model,
                             "SELECT type, name, sql FROM sqlite_schema WHERE name NOT GLOB "
                             "'sqlite_*' AND name NOT IN (SELECT name FROM pragma_table_list WHERE "
                             "type = 'shadow') ORDER BY rowid",
                             "");
    while (sql_row(model, rows))
        LIST_PUSH(arena, objects,
                  (Object){column_text(arena, rows, 0), column_text(arena, rows, 1),
                           column_text(arena, rows, 2)});
    return objects;
}

/* Each column of the model's table, as its name and its definition. */
static sqlite3_stmt *columns_of(Store *model, const char *table) {
    return sql(model,
               "SELECT name, format('\"%w\" %s', name, type) || iif(\"notnull\", ' NOT NULL', '') "
               "|| coalesce(' DEFAULT ' || dflt_value, '') FROM pragma_table_info(?) ORDER BY cid",
               "t", table);
}

static void add_columns(Store *store, Store *model, Arena *arena, const char *table) {
    sqlite3_stmt *columns = columns_of(model, table);
    while (sql_row(model, columns))
        if (!sql_number(store,
                        sql(store, "SELECT count(*) FROM pragma_table_info(?) WHERE name = ?", "tt",
                            table, column_text(arena, columns, 0))))
            sql_script(store, arena_format(arena, "ALTER TABLE \"%s\" ADD COLUMN %s", table,
                                           column_text(arena, columns, 1)));
}

static void copy_rows(Store *store, Store *model, Arena *arena, const char *table) {
    const char *values = NULL;
    sqlite3_stmt *columns = columns_of(model, table);
    while (sql_row(model, columns))
        values = arena_format(arena, "%s%squote(\"%s\")", text_or(values, ""),
                              values ? " || ',' || " : "", column_text(arena, columns, 0));
    sqlite3_stmt *rows =
        sql(model, arena_format(arena, "SELECT %s FROM \"%s\"", text_or(values, "1"), table), "");
    while (sql_row(model, rows))
        sql_script(store, arena_format(arena, "INSERT INTO \"%s\" VALUES (%s)", table,
                                       column_text(arena, rows, 0)));
}

static void add_lasting(Store *store, Store *model, Arena *arena) {
    Objects objects = objects_of(model, arena);
    EACH (object, objects) {
        bool is_table = text_equal(object->type, "table");
        const char *had = sql_string(
            store, arena,
            sql(store, "SELECT sql FROM sqlite_schema WHERE name = ?", "t", object->name));
        /* A desk goes without this one until its first fetch is complete. */
        if (!had && text_equal(object->name, "journal_by_account"))
            continue;
        if (!had) {
            sql_script(store, object->definition);
            if (is_table)
                copy_rows(store, model, arena, object->name);
        } else if (is_table) {
            add_columns(store, model, arena, object->name);
        } else if (!text_equal(had, object->definition)) {
            sql_script(store, arena_format(arena, "DROP INDEX \"%s\"; %s", object->name,
                                           object->definition));
        }
    }
}

static void empty_derived(Store *store, Store *model, Arena *arena) {
    Objects objects = objects_of(model, arena);
    EACH (object, objects)
        sql_script(store,
                   arena_format(arena, "DROP %s IF EXISTS \"%s\"", object->type, object->name));
    for (int i = 0; i < COUNT_OF(FORMER_TABLES); i++)
        sql_script(store, arena_format(arena, "DROP TABLE IF EXISTS %s", FORMER_TABLES[i]));
    tables_create(store, TABLES_DERIVED);
    sql_script(store, "UPDATE layout SET rebuilt_to = 0");
}

static void follow_model(Store *store, Tables tables, void (*follow)(Store *, Store *, Arena *)) {
    Store model = {.path = "db/schema"};
    if (sqlite3_open(":memory:", &model.db) != SQLITE_OK)
        store_fail(&model, ERROR_STORE, "out of memory");
    tables_create(&model, tables);
    follow(store, &model, &model.arena);
    if (model.failed)
        store_fail(store, model.error.code, "%s", model.error.message);
    for (int i = 0; i < model.statement_count; i++)
        sqlite3_finalize(model.statements[i].statement);
    sqlite3_close(model.db);
    arena_finish(&model.arena);
}

void reshape(Store *store) {
    follow_model(store, TABLES_LASTING, add_lasting);
    if (!tables_are_current(store, TABLES_DERIVED))
        follow_model(store, TABLES_DERIVED, empty_derived);
    layout_stamp(store);
}
