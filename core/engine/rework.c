/* Where this release's rules would have decided an earlier one's history differently, the account
 * keeps its ledger until a supervisor accepts the difference. */
#include "core/engine/rework.h"

#include "core/decision/decision.h"
#include "core/events/postings.h"

typedef struct {
    Money change; /* to the balance */
    int plans;    /* defaults that are found, or undone */
} Rework;

static Rework rework_of(Events unposted) {
    Rework rework = {0};
    EACH (event, unposted) {
        rework.change = money_add(rework.change, event_postings(event).to[LEDGER_RECEIVABLE]);
        rework.plans += event->kind == EVENT_DEFAULT;
    }
    return rework;
}

static const char *rework_words(Arena *arena, Rework rework) {
    return arena_format(arena, "Worked out again, late charges and fees %s the balance by %s%s.",
                        rework.change.cents > 0 ? "raise" : "lower", USD(money_abs(rework.change)),
                        rework.plans ? ", and a plan ends differently" : "");
}

Events rework_request(Arena *arena, const Catalog *catalog, const Account *account) {
    Events events = {0};
    const char *id = arena_format(arena, "rework-%d-%s", STATE_VERSION, account->number);
    if (!account->opened || account_request(account, id))
        return events;
    Events unposted = standing_unposted(arena, catalog, account,
                                        standing_on(arena, catalog, account, catalog->calendar));
    if (!unposted.count)
        return events;
    Rework rework = rework_of(unposted);
    Request request = {id, REWORK_COMMAND, record_pack(arena, &EMPTY_SCHEMA, ""),
                       rework_words(arena, rework), .amount = money_abs(rework.change)};
    LIST_PUSH(arena, events,
              (Event){EVENT_REQUEST, catalog->calendar, .by = REWORK_USER,
                      .request = arena_copy(arena, &request, sizeof request)});
    return events;
}

/* The approval itself lifts the hold, and the rules then post the difference. */
static void decide_accept_rework(Decision *decision) {
    if (!decision->approved) {
        refuse(decision, "not-eligible", NO_RULE,
               "Only an upgrade asks this. Approve its request in the queue.");
        return;
    }
    const Standing *standing = standing_so_far(decision);
    Rework rework = rework_of(
        standing_unposted(decision->arena, decision->catalog, decision->so_far.account, standing));
    pass(decision, NO_RULE, "%s", rework_words(decision->arena, rework));
}

const CommandType ACCEPT_REWORK = {
    .name = REWORK_COMMAND,
    .summary = "What an upgrade asks a supervisor where its rules decide the past differently",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &EMPTY_SCHEMA,
    .decide = decide_accept_rework,
    .since = 2};
