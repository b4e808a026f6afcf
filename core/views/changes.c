#include "core/views/changes.h"

/* Each of these events has the whole of a setting, so it is compared with the last of its kind. */
typedef struct {
    EventKind kind;
    const char *subject; /* the field that says which setting it is; NULL: there is only one */
} Setting;

static const Setting SETTINGS[] = {
    {EVENT_USER_SET, "user"},      {EVENT_LIMITS_SET, "role"}, {EVENT_RATE_SET, "rate"},
    {EVENT_RULES_SET, "rulebook"}, {EVENT_BANK_SET},           {EVENT_CONTACT},
    {EVENT_PREFERENCES},           {EVENT_CHANNELS},           {EVENT_MANDATE},
};

typedef struct {
    Arena *arena;
    const char *words; /* NULL until something differs */
} Differences;

static const Setting *setting_of(EventKind kind) {
    for (int i = 0; i < COUNT_OF(SETTINGS); i++)
        if (SETTINGS[i].kind == kind)
            return &SETTINGS[i];
    return NULL;
}

bool change_is_told(EventKind kind) {
    return setting_of(kind) || kind == EVENT_METER_CHANGED;
}

static const char *join(Arena *arena, const char *words, const char *between, const char *more) {
    return words && more ? arena_format(arena, "%s%s%s", words, between, more)
                         : text_or(words, more);
}

static void compare(Differences *found, const char *name, const char *before, const char *after) {
    if (!text_equal(before, after))
        found->words = join(found->arena, found->words, ", ",
                            arena_format(found->arena, "%s %s → %s", name, text_or(before, "none"),
                                         text_or(after, "none")));
}

static const char *value_of(Arena *arena, const Field *field, const void *record);

static const char *values_of(Arena *arena, const Schema *schema, const void *record) {
    const char *words = NULL;
    for (int i = 0; i < schema->count; i++) {
        const char *value = value_of(arena, &schema->fields[i], record);
        if (value)
            words = join(arena, words, " ", join(arena, schema->fields[i].name, " ", value));
    }
    return words;
}

/* NULL if it is unset, or is bytes. */
static const char *value_of(Arena *arena, const Field *field, const void *record) {
    if (!record || !field_is_set(field, record) || field->kind == FIELD_BYTES ||
        field->kind > FIELD_EMBEDDED)
        return NULL;
    if (field->kind == FIELD_EMBEDDED)
        return values_of(arena, field->items, (const char *)record + field->offset);
    if (field->kind != FIELD_LIST)
        return field_text(arena, field, record);
    const char *words = NULL;
    AnyList list = field_list(field, record);
    for (int i = 0; i < list.count; i++)
        words =
            join(arena, words, " / ", values_of(arena, field->items, list_item(field, list, i)));
    return arena_format(arena, "[%s]", text_or(words, ""));
}

static const WrittenRule *rule_in(const WrittenBook *book, const char *key) {
    EACH (rule, book->rules)
        if (text_equal(rule->key, key))
            return rule;
    return NULL;
}

static const char *rule_words(Arena *arena, const WrittenRule *rule) {
    return rule ? arena_format(arena, "%s (%s%s)", text_or(rule->value, "in force"), rule->clause,
                               rule->confirm ? ", unconfirmed" : "")
                : NULL;
}

static void compare_books(Differences *found, const WrittenBook *before, const WrittenBook *after) {
    Arena *arena = found->arena;
    if (date_is_set(after->from))
        found->words = arena_format(arena, "from %s", date_iso(after->from).text);
    if (!before) {
        found->words =
            join(arena, found->words, ", ", arena_format(arena, "%d rules", after->rules.count));
        return;
    }
    EACH (rule, after->rules)
        compare(found, rule->key, rule_words(arena, rule_in(before, rule->key)),
                rule_words(arena, rule));
    EACH (rule, before->rules)
        if (!rule_in(after, rule->key))
            compare(found, rule->key, rule_words(arena, rule), NULL);
}

static void compare_meters(Differences *found, Events earlier, const MeterChanged *change) {
    Arena *arena = found->arena;
    const Account *account = account_fold(arena, "", earlier);
    if (!account || change->meter >= account->meters.count)
        return;
    const Meter *meter = &account->meters.items[change->meter];
    if (change->rate)
        compare(found, "rate", meter->rate, change->rate);
    if (change->multiplier.nano)
        compare(found, "multiplier", ratio_label(meter->multiplier).text,
                ratio_label(change->multiplier).text);
    if (change->demand.milli)
        compare(found, "demand", UNITS(meter->demand), UNITS(change->demand));
    if (change->restarted)
        compare(found, "reading", UNITS(meter->reading), UNITS(change->start));
}

static const void *setting_before(Arena *arena, Events earlier, const Event *event,
                                  const Field *subject) {
    const char *name = subject ? field_text(arena, subject, event->body) : NULL;
    for (int i = earlier.count - 1; i >= 0; i--)
        if (earlier.items[i].kind == event->kind &&
            (!subject || text_equal(name, field_text(arena, subject, earlier.items[i].body))))
            return earlier.items[i].body;
    return NULL;
}

static void compare_settings(Differences *found, const Event *event, const Field *subject,
                             const void *before) {
    const Schema *schema = event_schema(event->kind);
    for (const Field *field = schema->fields; field < schema->fields + schema->count; field++)
        if (field != subject)
            compare(found, field->name, value_of(found->arena, field, before),
                    value_of(found->arena, field, event->body));
    if (event->kind == EVENT_USER_SET && before &&
        !bytes_equal(((const User *)before)->key, event->user->key))
        found->words =
            join(found->arena, found->words, ", ",
                 text_equal(event->by, event->user->user) ? "password changed" : "password reset");
}

const char *change_words(Arena *arena, Events earlier, const Event *event) {
    const Setting *setting = setting_of(event->kind);
    const Field *subject = setting && setting->subject
                               ? schema_field(event_schema(event->kind), setting->subject)
                               : NULL;
    const void *before = setting_before(arena, earlier, event, subject);
    Differences found = {arena};
    if (event->kind == EVENT_METER_CHANGED)
        compare_meters(&found, earlier, event->meter_changed);
    else if (event->kind == EVENT_RULES_SET)
        compare_books(&found, before, event->rules);
    else
        compare_settings(&found, event, subject, before);
    const char *name = text_as_words(arena, event_name(arena, event->kind));
    return arena_format(
        arena, "%s: %s",
        join(arena, name, " ", subject ? field_text(arena, subject, event->body) : NULL),
        text_or(found.words, "no change"));
}
