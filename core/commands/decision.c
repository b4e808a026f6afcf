/* Running a decision, and the checks and events it notes on the way. */
#include "core/commands/decision.h"

#include <string.h>

#include "core/prepaid/prepaid.h"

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

int decision_minute(Decision *decision) {
    int64_t minutes = decision->situation->now / MINUTES_AN_HOUR;
    const char *at = text_or(decision->at, "09:00");
    size_t length = strcspn(at, "Z");
    int minute = 0;
    Error error;
    if (minutes > 0)
        return local_minute(
            decision->book,
            date_add_days(date_of(1970, 1, 1), (int)(minutes / MINUTES_A_DAY % COUNT_MAX)),
            (int)(minutes % MINUTES_A_DAY));
    if (!time_parse(arena_text(decision->arena, at, length), &minute, &error))
        reject(decision, "malformed", "at: %s", error.message);
    return at[length] ? local_minute(decision->book, decision->today, minute) : minute;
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

static void append(Arena *arena, Events *events, Events more) {
    EACH (event, more)
        LIST_PUSH(arena, *events, *event);
}

static Outcome post_the_rest(Arena *arena, const Situation *situation, Outcome outcome) {
    Events more = standing_unposted(arena, outcome.account, outcome.standing);
    append(arena, &more,
           estimate_missed_days(arena, situation->catalog, outcome.account, outcome.standing));
    if (more.count) {
        append(arena, &outcome.events, more);
        outcome.account = account_extend(arena, outcome.account, more);
        outcome.standing =
            standing_on(arena, situation->catalog, outcome.account, situation->today);
    }
    return outcome;
}

Outcome outcome_of(Arena *arena, const Situation *situation, Events events) {
    Outcome outcome = {.reply.status = STATUS_DONE, .events = events};
    if (!situation->account)
        return outcome;
    outcome.account = account_extend(arena, situation->account, events);
    if (!outcome.account->opened)
        return outcome;
    outcome.standing = standing_on(arena, situation->catalog, outcome.account, situation->today);
    return post_the_rest(arena, situation, outcome);
}

static bool is_well_formed(Decision *decision, const Command *command) {
    Error error;
    const Account *account = decision->account;
    if (!record_validate(&COMMAND_SCHEMA, command, &error) ||
        !record_validate(command->type->fields, command->fields, &error))
        reject(decision, "malformed", "%s", error.message);
    else if (command->type->scope != SCOPE_STORE && !account)
        reject(decision, "malformed", "account: is needed");
    else if (command->type->scope == SCOPE_STORE && account)
        reject(decision, "malformed", "account: %s is not about an account", command->type->name);
    else if (command->type->scope == SCOPE_DRAWER && command->account)
        reject(decision, "malformed", "account: %s is about your drawer, not an account",
               command->type->name);
    else if (command->type->scope == SCOPE_ACCOUNT && !is_customers(account->number))
        reject(decision, "malformed", "account: is needed, as a receipt can cover several");
    else if (command->type->scope == SCOPE_ACCOUNT && !account->opened)
        reject(decision, "unknown-account", "There is no account %s.", account->number);
    return decision->reply.status == STATUS_DONE;
}

static void check_role(Decision *decision, const CommandType *type) {
    const User *user = decision->situation->user;
    Field roles = {.kind = FIELD_FLAGS, .choices = ROLE_NAMES};
    if (decision->situation->money_taken && type == &PAY)
        return;
    if (user->disabled)
        refuse(decision, "role", NO_RULE, "The user %s is disabled.", user->user);
    else if (!(user->roles.bits & type->roles.bits))
        refuse(decision, "role", NO_RULE, "%s may not do this. It takes the role of: %s.",
               user->user, field_text(decision->arena, &roles, &type->roles));
}

static void queue_request(Decision *decision, const Command *command) {
    const Check *reason = reply_reason(&decision->reply);
    decision->reply.request = text_or(command->id, decision->situation->serial);
    decision->events.count = 0;
    emit(decision, EVENT_REQUEST,
         &(Request){.request = decision->reply.request,
                    .command = command->type->name,
                    .fields = record_pack(decision->arena, command->type->fields, decision->fields),
                    .why = reason->text,
                    .clause = reason->clause});
}

/* Starts from the account with its daily work done, and returns that work. */
static Outcome begin(Decision *decision) {
    Outcome before = outcome_of(decision->arena, decision->situation, (Events){0});
    decision->account = before.account;
    decision->standing = before.standing;
    if (before.standing) {
        decision->book = before.standing->book;
        decision->rules = decision->book->rules;
    }
    return before;
}

Outcome decide(Arena *arena, const Situation *situation, const Command *command) {
    Decision decision = {.arena = arena,
                         .situation = situation,
                         .catalog = situation->catalog,
                         .today = situation->today,
                         .asked_on = situation->today,
                         .asked_by = situation->user->user,
                         .at = command->at,
                         .reply.status = STATUS_DONE};
    Outcome outcome = begin(&decision);
    if (is_well_formed(&decision, command)) {
        check_role(&decision, command->type);
        decide_as(&decision, command->type, command->fields);
        apply_own_limit(&decision);
    }
    if (situation->hold && decision.reply.status == STATUS_DONE) {
        decision.reply.checks.count = 0;
        decision.events.count = 0;
        escalate(&decision, "approval", NO_RULE, "The desk sent this for approval.");
        decide_as(&decision, command->type, command->fields);
    }
    if (decision.reply.status == STATUS_NEEDS_APPROVAL)
        queue_request(&decision, command);
    if (decision.reply.status <= STATUS_NEEDS_APPROVAL && decision.events.count) {
        EACH (event, decision.events)
            event->id = command->id;
        append(arena, &outcome.events, decision.events);
        bool replayed = decision.reply.status == STATUS_DONE &&
                        decision.so_far.events.count == decision.events.count;
        decision.so_far.events = outcome.events;
        outcome = replayed ? post_the_rest(arena, situation, decision.so_far)
                           : outcome_of(arena, situation, outcome.events);
    } else {
        outcome.events = (Events){0};
    }
    if (decision.reply.status == STATUS_INVALID)
        decision.reply.figures = NULL;
    outcome.reply = decision.reply;
    outcome.parts = decision.reply.status == STATUS_DONE ? decision.parts : (Commands){0};
    outcome.reply.idle = decision.reply.status == STATUS_DONE && !decision.events.count;
    return outcome;
}
