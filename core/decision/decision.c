/* The checks and events that a decision notes on its way. */
#include "core/decision/decision.h"
#include "core/events/postings.h"

#include <string.h>

static void note(Decision *decision, Status status, const char *code, RuleId rule,
                 const char *text) {
    Check check = {.status = status, .code = code, .text = text};
    const WrittenRule *written = rule == NO_RULE ? NULL : decision->rules[rule].written;
    if (written) {
        check.clause = written->clause;
        check.summary = written->summary;
        check.confirm = written->confirm;
    }
    LIST_PUSH(decision->arena, decision->reply.checks, check);
    if (status > decision->reply.status)
        decision->reply.status = status;
}

#define NOTE_FORMATTED(status, code, rule)                                                         \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    note(decision, status, code, rule, arena_vformat(decision->arena, format, arguments));         \
    va_end(arguments)

void pass(Decision *decision, RuleId rule, const char *format, ...) {
    NOTE_FORMATTED(STATUS_DONE, NULL, rule);
}

void refuse(Decision *decision, const char *code, RuleId rule, const char *format, ...) {
    NOTE_FORMATTED(STATUS_REFUSED, code, rule);
}

void warn(Decision *decision, const char *code, const char *format, ...) {
    NOTE_FORMATTED(STATUS_DONE, code, NO_RULE);
}

void escalate(Decision *decision, const char *code, RuleId rule, const char *format, ...) {
    NOTE_FORMATTED(decision->approved ? STATUS_DONE : STATUS_NEEDS_APPROVAL,
                   decision->approved ? NULL : code, rule);
}

void reject(Decision *decision, const char *code, const char *format, ...) {
    NOTE_FORMATTED(STATUS_INVALID, code, NO_RULE);
}

bool require_confirmed(Decision *decision, RuleId rule) {
    if (rule_may_charge(decision->book, rule))
        return true;
    refuse(decision, "unconfirmed", rule,
           "The utility has not confirmed %s (%s), so nobody can be charged by it.", rule_key(rule),
           decision->rules[rule].written->value);
    return false;
}

bool require_in_service(Decision *decision) {
    if (!account_has_ended(decision->account))
        return true;
    refuse(decision, "closed", RULE_BILL_METERS, "Service on this account has ended.");
    return false;
}

const char *with_next_bill(Decision *decision) {
    if (!date_is_set(decision->account->closed_on))
        return "with the next bill";
    return arena_format(decision->arena, "by %s",
                        DAY(due_date(decision->book, decision->today, 0)));
}

void *emit(Decision *decision, EventKind kind, const void *body) {
    void *copy = arena_copy(decision->arena, body, event_schema(kind)->size);
    Event event = {.kind = kind, .on = decision->today, .by = decision->situation->user->user};
    event.body = copy;
    LIST_PUSH(decision->arena, decision->events, event);
    return copy;
}

const Account *account_so_far(Decision *decision) {
    return account_extend(decision->arena, decision->account, decision->events);
}

const Standing *standing_so_far(Decision *decision) {
    Outcome *so_far = &decision->so_far;
    so_far->events = decision->events;
    so_far->account = account_so_far(decision);
    so_far->standing =
        standing_on(decision->arena, decision->catalog, so_far->account, decision->today);
    return so_far->standing;
}

void decision_amend(Decision *decision, Event *event, const void *body) {
    event->body = arena_copy(decision->arena, body, event_schema(event->kind)->size);
    if (decision->so_far.events.count)
        standing_so_far(decision);
}

int decision_minute(Decision *decision) {
    const char *at = text_or(decision->at, "09:00");
    size_t length = strcspn(at, "Z");
    int minute = 0;
    Error error;
    if (decision->situation->now > 0)
        return local_minute(decision->book, decision->situation->now);
    if (!time_parse(arena_text(decision->arena, at, length), &minute, &error))
        reject(decision, "malformed", "at: %s", error.message);
    int64_t as_utc = utc_midnight(decision->today) + (int64_t)minute * 60;
    return at[length] ? local_minute(decision->book, as_utc) : minute;
}

Others decision_find_others(Decision *decision, Lookup lookup) {
    Directory *directory = decision->situation->directory;
    Others found = directory ? directory->find(directory, decision->arena, lookup, decision->today)
                             : (Others){0};
    Others others = {0};
    EACH (other, found)
        if (other->standing && !text_equal(other->account->number, decision->account->number))
            LIST_PUSH(decision->arena, others, *other);
    return others;
}

void decide_as(Decision *decision, const CommandType *type, const void *fields) {
    decision->fields = fields;
    decision->figures = type->figures ? arena_alloc(decision->arena, type->figures->size) : NULL;
    decision->reply.type = type;
    decision->reply.figures = decision->figures;
    type->decide(decision);
}

Money decision_effect(const Decision *decision) {
    Postings postings = {0};
    EACH (event, decision->events)
        event_post(event, &postings);
    return postings.to[LEDGER_RECEIVABLE];
}

void check_email(Decision *decision, const char *email) {
    const char *at = email ? strchr(email, '@') : NULL;
    if (email && (!at || at == email || !at[1] || strchr(at + 1, '@') || strpbrk(email, " ,;<>")))
        reject(decision, "malformed", "email: \"%s\" is not an e-mail address", email);
}
