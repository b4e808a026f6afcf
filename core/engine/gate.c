/* Keeping to what the oldest desk can read. */
#include "core/engine/gate.h"

#include "core/decision/decision.h"

#define CHOICE(list, ...) extern const char *const list[];
#include "core/engine/choices.def"
#undef CHOICE

static const AddedChoice ADDED_CHOICES[] = {
#define CHOICE(...) {__VA_ARGS__},
#include "core/engine/choices.def"
#undef CHOICE
    {NULL},
};

Narrowing gate_narrowing(Arena *arena, int format) {
    return (Narrowing){arena, format, ADDED_CHOICES};
}

Reply gate_narrow_reply(Narrowing *narrowing, const Reply *reply) {
    Reply narrow = *reply;
    Narrowing figures = gate_narrowing(narrowing->arena, narrowing->format);
    if (reply->figures)
        narrow.figures = record_narrow(&figures, reply->type->figures, reply->figures);
    narrowing->changed |= figures.changed;
    return narrow;
}

Bytes gate_narrow_packed_reply(Narrowing *narrowing, Bytes packed) {
    Reply reply;
    if (!reply_unpack(narrowing->arena, packed, &reply))
        return packed;
    reply = gate_narrow_reply(narrowing, &reply);
    return reply_pack(narrowing->arena, &reply);
}

static bool is_default(const RuleBook *book, const WrittenRule *rule) {
    EACH (known, book->written->rules)
        if (text_equal(known->key, rule->key))
            return known->is_default && rule->confirm && text_equal(known->value, rule->value) &&
                   text_equal(known->clause, rule->clause);
    return false;
}

/* A book that is stored with no newer rule is given the defaults again as it is read. So its newer
 * rules are details if they are all of those defaults, unchanged. */
static void narrow_book(Narrowing *narrowing, const Catalog *catalog, WrittenBook *book) {
    const BookHistory *history = catalog_book(catalog, book->rulebook);
    const RuleBook *latest = history ? *LIST_LAST(history->versions) : NULL;
    int kept = 0;
    int defaults = 0;
    EACH (rule, book->rules) {
        if (rule_since(rule->key) <= narrowing->format)
            book->rules.items[kept++] = *rule;
        else
            narrowing_drop(narrowing, rule->key, latest && is_default(latest, rule));
    }
    if (latest)
        EACH (rule, latest->written->rules)
            defaults += rule->is_default;
    if (kept < book->rules.count && book->rules.count - kept != defaults)
        narrowing_drop(narrowing, "a book without some of the newer rules", false);
    book->rules.count = kept;
}

/* An older desk can list and deny a request for a command that it does not know. */
static void narrow_request(Narrowing *narrowing, Request *request) {
    const CommandType *type = command_type(request->command);
    const void *fields =
        type ? record_unpack(narrowing->arena, type->fields, request->fields) : NULL;
    if (fields && type->since <= narrowing->format)
        request->fields = record_pack(narrowing->arena, type->fields,
                                      record_narrow(narrowing, type->fields, fields));
}

static void narrow_conflict(Narrowing *narrowing, Conflict *conflict) {
    conflict->told = gate_narrow_packed_reply(narrowing, conflict->told);
    conflict->decided = gate_narrow_packed_reply(narrowing, conflict->decided);
}

Events gate_narrow_events(Narrowing *narrowing, const Catalog *catalog, Events events) {
    Events narrow = {0};
    EACH (event, events) {
        const EventMarks *marks = event_marks(event->kind);
        if (marks->since > narrowing->format) {
            narrowing_drop(narrowing, event_name(narrowing->arena, event->kind), marks->detail);
            continue;
        }
        void *body = record_narrow(narrowing, event_schema(event->kind), event->body);
        if (event->kind == EVENT_RULES_SET)
            narrow_book(narrowing, catalog, body);
        else if (event->kind == EVENT_REQUEST)
            narrow_request(narrowing, body);
        else if (event->kind == EVENT_CONFLICT)
            narrow_conflict(narrowing, body);
        LIST_PUSH(narrowing->arena, narrow, *event);
        LIST_LAST(narrow)->body = body;
    }
    return narrow;
}

Events gate_events(Arena *arena, const Catalog *catalog, Events events) {
    if (!catalog->readers.format)
        return events;
    Narrowing narrowing = gate_narrowing(arena, catalog->readers.format);
    return gate_narrow_events(&narrowing, catalog, events);
}

void gate_decision(Decision *decision, const Command *command) {
    const Readers *readers = &decision->catalog->readers;
    if (!readers->format || decision->reply.status > STATUS_NEEDS_APPROVAL ||
        (!decision->events.count && !decision->parts.count && !decision->sides.count &&
         decision->reply.status == STATUS_DONE))
        return;
    Narrowing narrowing = gate_narrowing(decision->arena, readers->format);
    if (command->type->since > readers->format)
        narrowing_drop(&narrowing, command->type->name, false);
    else
        record_narrow(&narrowing, command->type->fields, command->fields);
    Events events = gate_narrow_events(&narrowing, decision->catalog, decision->events);
    EACH (side, decision->sides) {
        (*side)->events = gate_narrow_events(&narrowing, decision->catalog, (*side)->events);
        if ((*side)->events.count)
            narrowing_drop(&narrowing, "one entry for several accounts", false);
    }
    if (narrowing.lacking) {
        refuse(decision, "older-desk", NO_RULE,
               "This needs %s, which desks of the earlier release cannot read. First upgrade or "
               "revoke: %s.",
               narrowing.lacking, readers->desks);
        decision->reply.request = NULL;
    } else if (narrowing.changed) {
        decision->events = events;
        decision->so_far = (Outcome){0};
    }
}
