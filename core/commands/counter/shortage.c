/* A payment that is voided after its drawer was counted. If the count was short, that cash has left
 * the books once already, so the void takes the place of as much of the shortage as it explains. */
#include <string.h>

#include "core/commands/commands.h"
#include "core/commands/counter/counter.h"
#include "core/decision/decision.h"

typedef struct {
    const char *paid_to;
    const char *payment; /* its id or receipt */
} ExplainFields;

static const Schema EXPLAIN_FIELDS =
    SCHEMA_OF(ExplainFields, FIELD(ExplainFields, paid_to, .traits = REQUIRED | IDENTIFIER),
              FIELD(ExplainFields, payment, .traits = REQUIRED | IDENTIFIER));

/* A command that has come from an outbox is decided again while that outbox is being read, so it
 * goes by what the centre has. */
static const Account *find_account(Decision *decision, const char *number) {
    Directory *directory = decision->situation->directory;
    Lookup lookup = {number, .with_pending = !date_is_set(decision->situation->taken_on)};
    Others found = directory ? directory->find(directory, decision->arena, lookup, decision->today)
                             : (Others){0};
    return found.count ? found.items[0].account : NULL;
}

/* The event that opened or closed the drawer with this id, or NULL. */
static const Event *drawer_event(const Account *drawers, EventKind kind, const char *drawer) {
    EACH (event, drawers->events)
        if (event->kind == kind &&
            text_equal(drawer, kind == EVENT_DRAWER_OPENED ? event->drawer_opened->drawer
                                                           : event->drawer_closed->drawer))
            return event;
    return NULL;
}

static const char *place_of(Arena *arena, const char *drawer) {
    return arena_text(arena, drawer, strcspn(drawer, "-"));
}

static const Account *drawers_if_of(Decision *decision, const char *user, const char *drawer) {
    const char *place = place_of(decision->arena, drawer);
    const Account *drawers =
        user ? find_account(decision, drawer_name(decision->arena, place, user)) : NULL;
    return drawers && drawer_event(drawers, EVENT_DRAWER_OPENED, drawer) ? drawers : NULL;
}

/* The drawer is that of whoever took the payment, or asked for the approval that took it. */
static const Account *drawers_of(Decision *decision, const Event *taken) {
    const Account *drawers = drawers_if_of(decision, taken->by, taken->payment->drawer);
    EACH (question, decision->account->requests)
        if (!drawers)
            drawers = drawers_if_of(decision, question->opened->by, taken->payment->drawer);
    return drawers;
}

static Money unexplained(const Account *drawers, const Event *count) {
    const DrawerClosed *closed = count->drawer_closed;
    Money left = money_subtract(closed->expected, closed->counted);
    EACH (event, drawers->events)
        if (event->kind == EVENT_SHORTAGE_EXPLAINED &&
            text_equal(event->explained->drawer, closed->drawer))
            left = money_subtract(left, event->explained->amount);
    return money_max(left, NO_MONEY);
}

/* A desk may not have heard that a drawer elsewhere was counted, so it has the centre look. */
void shortage_follow_void(Decision *decision, const Event *taken) {
    /* From a desk, the explanation comes as a command of its own. */
    if (date_is_set(decision->situation->taken_on))
        return;
    const Payment *payment = taken->payment;
    const Account *drawers = drawers_of(decision, taken);
    const Event *count =
        drawers ? drawer_event(drawers, EVENT_DRAWER_CLOSED, payment->drawer) : NULL;
    Money left = count ? unexplained(drawers, count) : NO_MONEY;
    int readers = decision->catalog->readers.format;
    const char *place = decision->situation->place;
    bool may_be_counted = drawers && !count && !text_equal(place, "C") &&
                          !text_equal(place, place_of(decision->arena, payment->drawer));
    if (count && !left.cents)
        pass(decision, NO_RULE,
             "Drawer %s has been counted, and has no shortage. The cash comes out of the office's.",
             payment->drawer);
    if ((!left.cents && !may_be_counted) || (readers && readers < EXPLAIN_SHORTAGE.since))
        return;
    if (count)
        pass(decision, NO_RULE, "Drawer %s has been counted, and is %s short. This explains %s.",
             payment->drawer, USD(left), USD(money_min(left, payment->amount)));
    ExplainFields fields = {decision->account->number, payment->receipt};
    LIST_PUSH(decision->arena, decision->parts,
              (Command){&EXPLAIN_SHORTAGE, .account = drawers->number,
                        .fields = arena_copy(decision->arena, &fields, sizeof fields),
                        .at = decision->at});
}

/* NULL, with the reason, unless the payment's cash went into one of these drawers and is voided. */
static const Paid *find_voided(Decision *decision, const ExplainFields *fields) {
    const Account *account = find_account(decision, fields->paid_to);
    for (int i = 0; account && i < account->payments.count; i++) {
        const Paid *paid = &account->payments.items[i];
        const Payment *payment = paid->event->payment;
        bool named = text_equal(payment->receipt, fields->payment) ||
                     text_equal(paid->event->id, fields->payment);
        if (!named || payment->method != METHOD_CASH ||
            !drawer_event(decision->account, EVENT_DRAWER_OPENED, payment->drawer))
            continue;
        if (!paid->returned)
            refuse(decision, "drawer", NO_RULE, "Receipt %s has not been voided.",
                   payment->receipt);
        return paid->returned ? paid : NULL;
    }
    reject(decision, "unknown-payment", "%s took no cash for account %s as payment %s.",
           decision->account->number, fields->paid_to, fields->payment);
    return NULL;
}

static bool is_used(const Account *drawers, const char *paid_to, const char *receipt) {
    EACH (event, drawers->events)
        if (event->kind == EVENT_SHORTAGE_EXPLAINED &&
            text_equal(event->explained->receipt, receipt) &&
            text_equal(event->explained->paid_to, paid_to))
            return true;
    return false;
}

/* A shortage's review is recorded with its count. Nobody closes their own, or by their own void. */
static void close_review(Decision *decision, const Event *count, const Paid *paid) {
    if (text_equal(count->by, paid->returned->by) ||
        text_equal(count->by, decision->situation->user->user))
        return;
    EACH (question, decision->account->requests)
        if (question->opened->place == count->place + 1 && !question->closed)
            emit(decision, EVENT_ANSWER,
                 &(Answer){question->opened->request->request, true,
                           arena_format(decision->arena, "Explained by the void of receipt %s",
                                        paid->event->payment->receipt)});
}

static void decide_explain(Decision *decision) {
    const ExplainFields *fields = decision->fields;
    const Paid *paid = find_voided(decision, fields);
    if (!paid)
        return;
    const Payment *payment = paid->event->payment;
    const Event *count = drawer_event(decision->account, EVENT_DRAWER_CLOSED, payment->drawer);
    bool explains = count && !paid->returned->returned->drawer &&
                    !is_used(decision->account, fields->paid_to, payment->receipt);
    Money left = explains ? unexplained(decision->account, count) : NO_MONEY;
    if (!left.cents) {
        /* A desk sends no command that has no event. */
        if (paid->returned->pending)
            emit(
                decision, EVENT_NOTE,
                &(Note){arena_format(decision->arena, "Receipt %s was voided.", payment->receipt)});
        return;
    }
    Money amount = money_min(left, payment->amount);
    emit(decision, EVENT_SHORTAGE_EXPLAINED,
         &(ShortageExplained){payment->drawer, amount, payment->receipt, fields->paid_to});
    if (amount.cents == left.cents)
        close_review(decision, count, paid);
}

const CommandType EXPLAIN_SHORTAGE = {
    .name = "explain-shortage",
    .summary = "Set voided cash against its drawer's shortage, as a void does by itself; `account` "
               "names the drawer, such as @C:clerk",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &EXPLAIN_FIELDS,
    .decide = decide_explain,
    .since = 2};
