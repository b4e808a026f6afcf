/* Running a decision: the daily work before it, roles and limits, and what the rules add after. */
#include "core/commands/commands.h"
#include "core/dispatch/dispatch.h"
#include "core/drafting/drafting.h"
#include "core/engine/gate.h"
#include "core/engine/guards.h"
#include "core/procedures/collecting.h"
#include "core/procedures/moving.h"

static void append(Arena *arena, Events *events, Events more) {
    EACH (event, more)
        LIST_PUSH(arena, *events, *event);
}

static Outcome post_the_rest(Arena *arena, const Situation *situation, Outcome outcome) {
    Events banking =
        gate_events(arena, situation->catalog,
                    bank_consequences(arena, outcome.account, outcome.standing, outcome.events));
    append(arena, &outcome.events, banking);
    outcome.account = account_extend(arena, outcome.account, banking);
    Events more = standing_unposted(arena, situation->catalog, outcome.account, outcome.standing);
    Pricer pricer = {arena, situation->catalog, outcome.account, outcome.standing};
    append(arena, &more, prepaid_estimates(&pricer));
    append(arena, &more,
           orders_follow_drafts(arena, outcome.account, outcome.standing, outcome.events));
    more = gate_events(arena, situation->catalog, more);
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
    Events drafts = drafts_posting(arena, outcome.account, situation->today);
    append(arena, &outcome.events, drafts);
    outcome.account = account_extend(arena, outcome.account, drafts);
    outcome.standing = standing_on(arena, situation->catalog, outcome.account, situation->today);
    return post_the_rest(arena, situation, outcome);
}

static bool is_well_formed(Decision *decision, const Command *command) {
    Error error;
    const Account *account = decision->account;
    if (!record_validate(&COMMAND_SCHEMA, command, &error) ||
        !record_validate(command->type->fields, command->fields, &error))
        reject(decision, "malformed", "%s", error.message);
    else if (command->type->scope != SCOPE_STORE && command->type->scope != SCOPE_REQUEST &&
             !account)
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
    Money amount = decision_chosen(decision);
    decision->reply.request = text_or(command->id, decision->situation->serial);
    decision->events.count = 0;
    emit(decision, EVENT_REQUEST,
         &(Request){.request = decision->reply.request,
                    .command = command->type->name,
                    .fields = record_pack(decision->arena, command->type->fields, decision->fields),
                    .why = reason->text,
                    .clause = reason->clause,
                    .amount = amount});
}

static void follow(Decision *decision) {
    moves_follow(decision);
    recoveries_follow(decision);
    orders_follow(decision);
}

/* The command, and what follows from it on each account that it reaches. */
static void decide_whole(Decision *decision, const Command *command) {
    decide_as(decision, command->type, command->fields);
    if (command->type == &PAY && decision->situation->from_file)
        warn_of_payments_from_file(decision);
    if (decision_gather(decision))
        follow(decision);
    for (int i = 0; i < decision->sides.count && decision_gather(decision); i++)
        follow(decision->sides.items[i]);
    decision_gather(decision);
}

/* An approval has its own checks, in approval.c. */
static void decide_guarded(Decision *decision, const Command *command) {
    Decision before = *decision;
    decide_whole(decision, command);
    if (decision->approved || decision->reply.status >= STATUS_REFUSED ||
        (!decision->events.count && !decision->sides.count))
        return;
    guard_dates(decision, &before, command);
    guard_limits(decision);
    guard_exceptions(decision);
}

static void finish_guarded(Decision *decision) {
    guard_place_cash(decision);
    Stakes stakes = stakes_of(decision);
    BackDating dating = back_dating_of(decision);
    guard_reviews(decision, stakes, &dating);
    guard_record_acts(decision, stakes, &dating);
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

/* Adds what a decision that is done has to record on other accounts. */
static void add_sides(const Decision *decision, const Command *command, Outcome *outcome) {
    Arena *arena = decision->arena;
    outcome->numbers = decision->numbers;
    EACH (entered, decision->sides) {
        const Decision *side = *entered;
        if (!side->events.count)
            continue;
        EACH (event, side->events)
            event->id = command->id;
        Outcome after = outcome_of(arena, side->situation, side->events);
        Events events = {0};
        append(arena, &events, side->daily);
        append(arena, &events, after.events);
        after.events = events;
        LIST_PUSH(arena, outcome->sides, arena_copy(arena, &after, sizeof after));
    }
}

Outcome decide(Arena *arena, const Situation *situation, const Command *command) {
    Decision decision = {.arena = arena,
                         .situation = situation,
                         .catalog = situation->catalog,
                         .today = situation->today,
                         .asked_on = situation->today,
                         .asked_by = situation->user->user,
                         .type = command->type,
                         .at = command->at,
                         .reply.status = STATUS_DONE};
    Outcome outcome = begin(&decision);
    if (is_well_formed(&decision, command)) {
        check_role(&decision, command->type);
        decide_guarded(&decision, command);
    }
    if (situation->hold && decision.reply.status == STATUS_DONE) {
        decision.reply.checks.count = 0;
        decision.events.count = decision.sides.count = decision.numbers.count = 0;
        escalate(&decision, "approval", NO_RULE, "The desk sent this for approval.");
        decide_whole(&decision, command);
    }
    if (decision.reply.status == STATUS_DONE)
        finish_guarded(&decision);
    gate_decision(&decision, command);
    if (decision.reply.status == STATUS_NEEDS_APPROVAL) {
        queue_request(&decision, command);
        gate_decision(&decision, command);
    }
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
    if (account_lacked_history(situation->account))
        reject(&decision, "history", "It must be decided on the account's whole history.");
    if (decision.reply.status == STATUS_INVALID)
        decision.reply.figures = NULL;
    outcome.reply = decision.reply;
    outcome.parts = decision.reply.status == STATUS_DONE ? decision.parts : (Commands){0};
    if (decision.reply.status == STATUS_DONE)
        add_sides(&decision, command, &outcome);
    outcome.reply.idle =
        decision.reply.status == STATUS_DONE && !decision.events.count && !outcome.sides.count;
    return outcome;
}
