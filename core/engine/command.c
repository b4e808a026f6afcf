/* The table of commands, and commands and replies to and from the stored form. */
#include "core/commands/commands.h"
#include "core/engine/gate.h"

const CommandType *const COMMAND_TYPES[] = {
#define COMMAND(type) &(type),
#include "core/commands/commands.def"
#undef COMMAND
    NULL,
};

const char *const STATUS_NAMES[] = {"done", "needs-approval", "refused", "invalid", NULL};

const Schema COMMAND_SCHEMA = SCHEMA_OF(
    Command, FIELD(Command, id, .traits = IDENTIFIER), FIELD(Command, on),
    FIELD(Command, by, .traits = IDENTIFIER), FIELD(Command, account, .traits = IDENTIFIER),
    FIELD(Command, preview), FIELD(Command, at, .traits = IDENTIFIER));

const Schema CHECK_SCHEMA =
    SCHEMA_OF(Check, FIELD(Check, code), FIELD(Check, clause), FIELD(Check, text),
              FIELD(Check, status, .choices = STATUS_NAMES), FIELD(Check, confirm));

/* What comes before the fields of a packed command, or the figures of a packed reply. */
typedef struct {
    const char *command;
    Status status;
    Checks reasons;
    const char *request;
    const char *seen;
} Heading;

static const Schema HEADING_SCHEMA =
    SCHEMA_OF(Heading, FIELD(Heading, command), FIELD(Heading, status, .choices = STATUS_NAMES),
              FIELD(Heading, reasons, .items = &CHECK_SCHEMA), FIELD(Heading, request),
              FIELD(Heading, seen, .traits = DETAIL, .since = 2));

const CommandType *command_type(const char *name) {
    for (const CommandType *const *type = COMMAND_TYPES; *type; type++)
        if (text_equal((*type)->name, name))
            return *type;
    return NULL;
}

Bytes command_pack(Arena *arena, const Command *command) {
    Buffer buffer = {.arena = arena};
    pack_record(&buffer, &HEADING_SCHEMA, &(Heading){.command = command->type->name});
    pack_record(&buffer, &COMMAND_SCHEMA, command);
    pack_record(&buffer, command->type->fields, command->fields);
    return buffer_bytes(&buffer);
}

bool command_unpack(Arena *arena, Bytes bytes, Command *command) {
    const Heading *heading = unpack_record(arena, &HEADING_SCHEMA, &bytes);
    const Command *common = heading ? unpack_record(arena, &COMMAND_SCHEMA, &bytes) : NULL;
    if (!common)
        return false;
    *command = *common;
    command->type = command_type(heading->command);
    command->fields = command->type ? record_unpack(arena, command->type->fields, bytes) : NULL;
    return command->fields != NULL;
}

const char *command_follows(Arena *arena, const Command *command) {
    const CommandType *type = command->type;
    if (!type->follows)
        return NULL;
    return field_text(arena, schema_field(type->fields, type->follows), command->fields);
}

static Bytes pack_figures(Arena *arena, const Reply *reply) {
    return reply->figures ? record_pack(arena, reply->type->figures, reply->figures) : (Bytes){0};
}

Bytes reply_pack(Arena *arena, const Reply *reply) {
    Heading heading = {.command = reply->figures ? reply->type->name : NULL,
                       .status = reply->status,
                       .request = reply->request,
                       .seen = reply->seen};
    EACH (check, reply->checks)
        if (check->status != STATUS_DONE)
            LIST_PUSH(arena, heading.reasons, *check);
    Buffer buffer = {.arena = arena};
    pack_record(&buffer, &HEADING_SCHEMA, &heading);
    Bytes figures = pack_figures(arena, reply);
    buffer_append(&buffer, figures.data, figures.size);
    return buffer_bytes(&buffer);
}

bool reply_unpack(Arena *arena, Bytes bytes, Reply *reply) {
    const Heading *heading = unpack_record(arena, &HEADING_SCHEMA, &bytes);
    if (!heading || !heading->status)
        return false;
    *reply = (Reply){.status = heading->status,
                     .checks = heading->reasons,
                     .type = command_type(heading->command),
                     .request = heading->request,
                     .seen = heading->seen};
    if (!heading->command)
        return true;
    if (reply->type && reply->type->figures)
        reply->figures = record_unpack(arena, reply->type->figures, bytes);
    return reply->figures != NULL;
}

/* Figures that came with a later format do not count, as one of the two may be without them. */
bool reply_agrees(Arena *arena, const Reply *a, const Reply *b) {
    Narrowing narrowing = gate_narrowing(arena, FORMAT_FIRST);
    Reply first = gate_narrow_reply(&narrowing, a);
    Reply second = gate_narrow_reply(&narrowing, b);
    return a->status == b->status &&
           bytes_equal(pack_figures(arena, &first), pack_figures(arena, &second));
}

const Check *reply_reason(const Reply *reply) {
    EACH (check, reply->checks)
        if (check->status == reply->status && check->status != STATUS_DONE)
            return check;
    return NULL;
}

const Check *reply_warning(const Reply *reply) {
    EACH (check, reply->checks)
        if (check->status == STATUS_DONE && check->code)
            return check;
    return NULL;
}

Reply reply_invalid(Arena *arena, const char *code, const char *text) {
    Reply reply = {.status = STATUS_INVALID};
    LIST_PUSH(arena, reply.checks,
              (Check){.status = STATUS_INVALID, .code = code, .text = arena_string(arena, text)});
    return reply;
}
