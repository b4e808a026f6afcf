/* A desk's command at the centre. Money taken is a fact; anything else is a request. */
#include "core/commands/commands.h"

const Schema RELAYED_SCHEMA = SCHEMA_OF(
    Relayed, FIELD(Relayed, serial, .traits = REQUIRED | IDENTIFIER),
    FIELD(Relayed, on, .traits = REQUIRED), FIELD(Relayed, by, .traits = REQUIRED | IDENTIFIER),
    FIELD(Relayed, command, .traits = REQUIRED), FIELD(Relayed, told, .traits = REQUIRED),
    FIELD(Relayed, taken), FIELD(Relayed, account, .traits = IDENTIFIER), FIELD(Relayed, now));

Relayed relay(Arena *arena, const Situation *situation, const Command *command,
              const Outcome *outcome) {
    Events payments = {0};
    EACH (event, outcome->events)
        if (event->kind == EVENT_PAYMENT)
            LIST_PUSH(arena, payments, *event);
    return (Relayed){.serial = situation->serial,
                     .on = situation->today,
                     .by = situation->user->user,
                     .now = situation->now,
                     .command = command_pack(arena, command),
                     .told = reply_pack(arena, &outcome->reply),
                     .taken = events_pack(arena, payments),
                     .account = outcome->account ? outcome->account->number : NULL};
}

/* Only payments are believed, and only such as a desk could have taken. */
static Events payments_taken(Arena *arena, const Situation *situation, const Relayed *relayed,
                             const char *id) {
    Event origin = {.on = situation->today, .by = relayed->by, .id = id};
    Events sent = {0};
    Events payments = {0};
    Error error;
    events_unpack(arena, relayed->taken, &origin, &sent);
    EACH (event, sent) {
        if (event->kind != EVENT_PAYMENT ||
            !record_validate(event_schema(EVENT_PAYMENT), event->payment, &error))
            continue;
        Payment *payment = arena_copy(arena, event->payment, sizeof *payment);
        payment->paid_on = date_earliest(date_or(payment->paid_on, relayed->on), situation->today);
        payment->receipt = relayed->serial;
        event->payment = payment;
        LIST_PUSH(arena, payments, *event);
    }
    return payments;
}

static bool has_payment(Events events) {
    EACH (event, events)
        if (event->kind == EVENT_PAYMENT)
            return true;
    return false;
}

Outcome decide_relayed(Arena *arena, Situation situation, const Relayed *relayed, const char *desk,
                       const char *objection) {
    Command command = {0};
    Reply told = {0};
    bool understood = command_unpack(arena, relayed->command, &command);
    if (!reply_unpack(arena, relayed->told, &told) || !understood)
        objection = "The centre does not understand this command.";
    else if (!situation.user)
        objection = "The centre does not know this user.";
    Events payments = payments_taken(arena, &situation, relayed, command.id);
    situation.serial = relayed->serial;
    situation.taken_on = relayed->on;
    situation.money_taken = payments.count > 0;
    if (situation.money_taken && situation.now)
        situation.now = relayed->now;
    situation.hold = told.status == STATUS_NEEDS_APPROVAL;
    Outcome outcome = objection
                          ? (Outcome){.reply = reply_invalid(arena, "not-accepted", objection)}
                          : decide(arena, &situation, &command);
    if (!objection && reply_agrees(arena, &told, &outcome.reply))
        return outcome;
    /* Queued, it would take its payment a second time on approval. */
    if (outcome.reply.status == STATUS_NEEDS_APPROVAL && payments.count) {
        outcome.events = (Events){0};
        outcome.reply.request = NULL;
    }
    if (!situation.account)
        return outcome;
    Events events = outcome.events;
    if (!has_payment(events))
        EACH (payment, payments)
            LIST_PUSH(arena, events, *payment);
    Conflict conflict = {relayed->serial, command.type ? command.type->name : "a command", desk,
                         relayed->told, reply_pack(arena, &outcome.reply)};
    Event event = {.kind = EVENT_CONFLICT, .on = situation.today, .by = relayed->by};
    event.conflict = arena_copy(arena, &conflict, sizeof conflict);
    LIST_PUSH(arena, events, event);
    Reply reply = outcome.reply;
    outcome = outcome_of(arena, &situation, events);
    outcome.reply = reply;
    return outcome;
}
