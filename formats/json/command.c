/* A line of `apply`, and its reply. */
#include "formats/json/json.h"

static bool take_command(Arena *arena, json_t *object, Command *command, Error *error) {
    const char *name = json_string_value(json_object_get(object, "do"));
    if (!name)
        return FAIL(error, ERROR_INPUT, "a command is an object whose `do` names it");
    command->type = command_type(name);
    if (!command->type)
        return FAIL(error, ERROR_INPUT, "do: there is no command \"%.40s\"", name);
    void *fields = arena_alloc(arena, command->type->fields->size);
    command->fields = fields;
    json_object_del(object, "do");
    return record_take(arena, &COMMAND_SCHEMA, object, command, error) &&
           record_take(arena, command->type->fields, object, fields, error) &&
           json_is_spent(arena, object, command->type->fields, error);
}

bool command_read(Arena *arena, const char *line, size_t length, Command *command, Error *error) {
    *command = (Command){0};
    json_t *object = json_read(line, length, error);
    bool read = object && take_command(arena, object, command, error);
    json_decref(object);
    return read;
}

typedef enum { REASONS, WARNINGS, PASSED } Sort;

static json_t *checks_json(Arena *arena, const Reply *reply, Sort sort) {
    json_t *array = json_array();
    EACH (check, reply->checks) {
        if ((check->status != STATUS_DONE ? REASONS : check->code ? WARNINGS : PASSED) != sort)
            continue;
        json_t *item = json_object();
        record_put(arena, &CHECK_SCHEMA, check, item);
        json_array_append_new(array, item);
    }
    return array;
}

const char *reply_write(Arena *arena, const Command *command, const Reply *reply) {
    json_t *object = json_pack("{ss}", "status", choice_name(STATUS_NAMES, reply->status));
    if (command->id)
        json_object_set_new(object, "id", json_string(command->id));
    if (reply->request)
        json_object_set_new(object, "request", json_string(reply->request));
    if (reply->seen && command->preview)
        json_object_set_new(object, "seen", json_string(reply->seen));
    if (reply->pending)
        json_object_set_new(object, "pending", json_true());
    if (reply->figures)
        record_put(arena, reply->type->figures, reply->figures, object);
    if (reply->status != STATUS_DONE)
        json_object_set_new(object, "reasons", checks_json(arena, reply, REASONS));
    if (reply_warning(reply))
        json_object_set_new(object, "warnings", checks_json(arena, reply, WARNINGS));
    if (command->preview)
        json_object_set_new(object, "passed", checks_json(arena, reply, PASSED));
    return json_write(arena, object);
}
