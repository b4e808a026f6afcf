/* A desk's command at the centre. Money taken is a fact; anything else is a request. */
#include <string.h>

#include "core/commands/counter/counter.h"

static const Schema NUMBER_SCHEMA =
    SCHEMA_OF(AccountName, FIELD(AccountName, number, .traits = REQUIRED | IDENTIFIER));

const Schema RELAYED_SCHEMA = SCHEMA_OF(
    Relayed, FIELD(Relayed, serial, .traits = REQUIRED | IDENTIFIER),
    FIELD(Relayed, on, .traits = REQUIRED), FIELD(Relayed, by, .traits = REQUIRED | IDENTIFIER),
    FIELD(Relayed, command, .traits = REQUIRED), FIELD(Relayed, told, .traits = REQUIRED),
    FIELD(Relayed, taken), FIELD(Relayed, account, .traits = IDENTIFIER), FIELD(Relayed, now),
    FIELD(Relayed, opened_for), FIELD(Relayed, from_file, .traits = DETAIL, .since = 2),
    FIELD(Relayed, named, .traits = DETAIL, .since = 2),
    FIELD(Relayed, numbers, .items = &NUMBER_SCHEMA, .since = 2));

/* What is done and cannot be undone by the centre: money has changed hands. A draft is the
 * centre's own to post. */
static bool is_fact(const Event *event) {
    return (event->kind == EVENT_PAYMENT && !event->payment->trace) ||
           (event->kind == EVENT_OTHER_INCOME && event->other_income->amount.cents > 0) ||
           event->kind == EVENT_MAIL_BATCH || event->kind == EVENT_RECEIPT ||
           event->kind == EVENT_DRAWER_OPENED || event->kind == EVENT_TURNED_IN ||
           event->kind == EVENT_DRAWER_CLOSED;
}

/* The contact details that the account was opened with, or NULL. */
static const Event *first_contact(const Account *account) {
    if (account)
        EACH (event, account->events)
            if (event->kind == EVENT_CONTACT)
                return event;
    return NULL;
}

/* Two offline desks may give one number to two customers. */
static const char *wrong_customer(Arena *arena, const Account *account, const Relayed *relayed) {
    const Event *first = relayed->opened_for && account && account_need_history(account)
                             ? first_contact(account)
                             : NULL;
    if (!first || text_equal(first->contact->name, relayed->opened_for))
        return NULL;
    return arena_format(arena,
                        "This was for %s, but account %s is %s's. Void any payment in it, and do "
                        "it again under another number.",
                        relayed->opened_for, account->number, first->contact->name);
}

Relayed relay(Arena *arena, const Situation *situation, const Command *command,
              const Outcome *outcome) {
    const Event *first = first_contact(outcome->account);
    Events facts = {0};
    EACH (event, outcome->events)
        if (is_fact(event))
            LIST_PUSH(arena, facts, *event);
    return (Relayed){.serial = situation->serial,
                     .on = situation->today,
                     .by = situation->user->user,
                     .now = situation->now,
                     .command = command_pack(arena, command),
                     .told = reply_pack(arena, &outcome->reply),
                     .taken = events_pack(arena, facts),
                     .account = outcome->account ? outcome->account->number : NULL,
                     .opened_for = first && first->pending ? first->contact->name : NULL,
                     .from_file = situation->from_file,
                     .named = command_names(arena, situation->account, command),
                     .numbers = outcome->numbers};
}

/* A desk's own drawers and receipts are the only ones that it can name. */
static bool is_of_place(const char *serial, const char *place) {
    return serial && strncmp(serial, place, strlen(place)) == 0 && serial[strlen(place)] == '-';
}

/* Only such facts are believed as this desk could have witnessed. */
static Events facts_taken(Arena *arena, const Situation *situation, const Relayed *relayed,
                          const char *id) {
    Event origin = {.on = situation->today, .by = relayed->by, .id = id};
    bool own_drawer =
        text_equal(relayed->account, drawer_name(arena, situation->place, relayed->by));
    Events sent = {0};
    Events facts = {0};
    Error error;
    events_unpack(arena, relayed->taken, &origin, &sent);
    EACH (event, sent) {
        if (!is_fact(event) || own_drawer == (event->kind == EVENT_PAYMENT) ||
            !record_validate(event_schema(event->kind), event->body, &error))
            continue;
        if (event->kind == EVENT_PAYMENT) {
            Payment *payment = arena_copy(arena, event->payment, sizeof *payment);
            payment->paid_on =
                date_earliest(date_or(payment->paid_on, relayed->on), situation->today);
            payment->receipt = is_of_place(payment->receipt, situation->place) ? payment->receipt
                                                                               : relayed->serial;
            payment->drawer =
                is_of_place(payment->drawer, situation->place) ? payment->drawer : NULL;
            event->payment = payment;
        }
        LIST_PUSH(arena, facts, *event);
    }
    return facts;
}

static bool has_fact(Events events) {
    EACH (event, events)
        if (is_fact(event))
            return true;
    return false;
}

static void recall_desk(Situation *situation, const Relayed *relayed, Events facts) {
    const Payment *payment =
        facts.count && facts.items[0].kind == EVENT_PAYMENT ? facts.items[0].payment : NULL;
    situation->serial = relayed->serial;
    situation->taken_on = relayed->on;
    situation->money_taken = facts.count > 0;
    situation->from_file = relayed->from_file;
    situation->numbers = relayed->numbers;
    situation->taken = payment;
    situation->receipt = payment ? payment->receipt : NULL;
    if (situation->money_taken && situation->now)
        situation->now = relayed->now;
}

static const char *amount_seen(Arena *arena, const Reply *reply) {
    return reply->seen ? arena_text(arena, reply->seen, strcspn(reply->seen, "/")) : "nothing";
}

/* What the queue calls the command. `other_item` is what its name now means, if that has changed.
 */
static const char *conflict_title(Arena *arena, const Command *command, const Relayed *relayed,
                                  const char *other_item, const Reply *told, const Reply *decided) {
    const char *name = command->type ? command->type->name : "a command";
    if (!other_item && !told->seen)
        return name;
    return arena_format(arena, "%s (%s at the desk; %s at the center)", name,
                        other_item ? relayed->named : amount_seen(arena, told),
                        other_item ? other_item : amount_seen(arena, decided));
}

Outcome decide_relayed(Arena *arena, Situation situation, const Relayed *relayed, const char *desk,
                       const char *objection) {
    Command command = {0};
    Reply told = {0};
    bool understood = command_unpack(arena, relayed->command, &command);
    if (!reply_unpack(arena, relayed->told, &told) || !understood)
        objection = "The center does not understand this command.";
    else if (!situation.user)
        objection = "The center does not know this user.";
    situation.place = arena_text(arena, relayed->serial, strcspn(relayed->serial, "-"));
    if (!objection && command.type->scope == SCOPE_DRAWER &&
        !text_equal(relayed->account, drawer_name(arena, situation.place, relayed->by)))
        objection = "That is not this user's drawer.";
    objection = text_or(objection, wrong_customer(arena, situation.account, relayed));
    const char *item =
        objection || !relayed->named ? NULL : command_names(arena, situation.account, &command);
    const char *other_item = text_equal(item, relayed->named) ? NULL : item;
    if (other_item)
        objection =
            arena_format(arena, "At the desk this named %s. Here that is %s, so nothing was done.",
                         relayed->named, other_item);
    Events facts = facts_taken(arena, &situation, relayed, command.id);
    recall_desk(&situation, relayed, facts);
    situation.seen = told.seen;
    situation.hold = told.status == STATUS_NEEDS_APPROVAL;
    Outcome outcome = objection
                          ? (Outcome){.reply = reply_invalid(arena, "not-accepted", objection)}
                          : decide(arena, &situation, &command);
    if (!objection && reply_agrees(arena, &told, &outcome.reply))
        return outcome;
    /* Queued, it would take its payment a second time on approval. */
    if (outcome.reply.status == STATUS_NEEDS_APPROVAL && facts.count) {
        outcome.events = (Events){0};
        outcome.reply.request = NULL;
    }
    if (!situation.account)
        return outcome;
    Events events = outcome.events;
    if (!has_fact(events))
        EACH (fact, facts)
            LIST_PUSH(arena, events, *fact);
    Conflict conflict = {
        relayed->serial,
        conflict_title(arena, &command, relayed, other_item, &told, &outcome.reply), desk,
        relayed->told, reply_pack(arena, &outcome.reply)};
    Event event = {.kind = EVENT_CONFLICT, .on = situation.today, .by = relayed->by};
    event.conflict = arena_copy(arena, &conflict, sizeof conflict);
    LIST_PUSH(arena, events, event);
    Outcome decided = outcome;
    outcome = outcome_of(arena, &situation, events);
    outcome.reply = decided.reply;
    outcome.sides = decided.sides;
    return outcome;
}
