/* Payments that are dated back. The money is taken at once, and a date that would remove a fee or a
 * default waits for a supervisor. */
#include "core/commands/commands.h"
#include "core/engine/guards.h"
#include "core/events/postings.h"

typedef struct {
    const char *payment;
    Date paid_on;
} RedateFields;

static const Schema REDATE_FIELDS =
    SCHEMA_OF(RedateFields, FIELD(RedateFields, payment, .traits = REQUIRED | IDENTIFIER),
              FIELD(RedateFields, paid_on, .traits = REQUIRED));

static BackDating find_back_dated(const Decision *decision) {
    Date entered_on = date_or(decision->situation->taken_on, decision->today);
    EACH (event, decision->events) {
        BackDating dating = {0};
        if (event->kind == EVENT_PAYMENT)
            dating = (BackDating){event->payment, event->payment->paid_on};
        else if (event->kind == EVENT_REDATED)
            dating = (BackDating){
                decision->account->payments.items[event->redated->payment - 1].event->payment,
                event->redated->paid_on};
        dating.days = date_is_set(dating.paid_on) ? days_between(dating.paid_on, entered_on) : 0;
        if (dating.days > 0)
            return dating;
    }
    return (BackDating){0};
}

/* The account was level with its standing before, so whatever is now to be undone is the date's
 * doing. */
BackDating back_dating_of(Decision *decision) {
    BackDating dating = find_back_dated(decision);
    if (!dating.payment || !decision->standing || decision->reply.status >= STATUS_REFUSED)
        return dating;
    if (decision->so_far.events.count != decision->events.count)
        standing_so_far(decision);
    Events undone = standing_unposted(decision->arena, decision->catalog, decision->so_far.account,
                                      decision->so_far.standing);
    EACH (event, undone) {
        Money change = event_postings(event).to[LEDGER_RECEIVABLE];
        dating.fees = money_subtract(dating.fees, money_min(change, NO_MONEY));
        dating.defaults += event->kind == EVENT_DEFAULT && event->defaulted->undone;
    }
    return dating;
}

const char *back_dating_words(Arena *arena, const BackDating *dating) {
    if (!dating->fees.cents)
        return dating->defaults ? "a default" : NULL;
    return arena_format(arena, "%s of fees%s", USD(dating->fees),
                        dating->defaults ? " and a default" : "");
}

/* Money out of suspense was given its date when it went in. */
static bool date_must_wait(const Decision *decision, const BackDating *dating) {
    return dating->days > BACK_DATE_DAYS && (dating->fees.cents || dating->defaults) &&
           !dating->payment->held_as && !is_supervisor(decision->situation->user);
}

static const char *why_it_waits(Arena *arena, const BackDating *dating) {
    return arena_format(
        arena, "Dating the payment of %s back to %s removes %s, and needs approval.",
        USD(dating->payment->amount), DAY(dating->paid_on), back_dating_words(arena, dating));
}

static void request_date(Decision *decision, const BackDating *dating, const char *id) {
    const char *why = why_it_waits(decision->arena, dating);
    RedateFields fields = {dating->payment->receipt, dating->paid_on};
    warn(decision, "date-waits", "%s Until then it counts from today.", why);
    decision->reply.request = id;
    emit(decision, EVENT_REQUEST,
         &(Request){.request = id,
                    .command = REDATE_PAYMENT.name,
                    .fields = record_pack(decision->arena, &REDATE_FIELDS, &fields),
                    .why = why});
}

/* A command that gives the date is decided again without it, so that all it says is true. */
void guard_dates(Decision *decision, const Decision *before, const Command *command) {
    const CommandType *type = command->type;
    if (type == &REDATE_PAYMENT || decision->reply.status != STATUS_DONE ||
        decision->situation->from_file)
        return;
    BackDating dating = back_dating_of(decision);
    if (!date_must_wait(decision, &dating))
        return;
    const Field *given = schema_field(type->fields, "paid_on");
    if (given) {
        void *undated = arena_copy(decision->arena, command->fields, type->fields->size);
        field_set_number(given, undated, 0);
        *decision = *before;
        decide_as(decision, type, undated);
    } else {
        Payment undated = *dating.payment;
        undated.paid_on = NO_DATE;
        EACH (event, decision->events)
            if (event->body == dating.payment)
                decision_amend(decision, event, &undated);
    }
    if (decision->reply.status == STATUS_DONE)
        request_date(decision, &dating, text_or(command->id, decision->situation->serial));
}

static void redate(Decision *decision, const Paid *paid, Date paid_on) {
    Date dated = paid_day(paid);
    if (paid->returned)
        refuse(decision, "decided", NO_RULE, "It was voided or returned on %s.",
               DAY(paid->returned->on));
    else if (!date_before(paid_on, dated))
        reject(decision, "malformed", "paid_on: must be before %s, its date now", DAY(dated));
    else if (date_before(paid_on, decision->account->opened->opened))
        reject(decision, "malformed", "paid_on: %s is before the account opened", DAY(paid_on));
    else
        emit(decision, EVENT_REDATED,
             &(Redated){(int)(paid - decision->account->payments.items) + 1, paid_on});
}

static void decide_redate(Decision *decision) {
    const RedateFields *fields = decision->fields;
    bool found = false;
    EACH (paid, decision->account->payments) {
        if (!text_equal(paid->event->id, fields->payment) &&
            !text_equal(paid->event->payment->receipt, fields->payment))
            continue;
        found = true;
        redate(decision, paid, fields->paid_on);
    }
    if (!found)
        reject(decision, "unknown-payment", "There is no payment %s.", fields->payment);
    if (decision->reply.status >= STATUS_REFUSED)
        return;
    BackDating dating = back_dating_of(decision);
    if (date_must_wait(decision, &dating))
        ask_second_person(decision, why_it_waits(decision->arena, &dating));
    else
        pass(decision, NO_RULE, "The payment counts from %s, which removes %s.",
             DAY(fields->paid_on), text_or(back_dating_words(decision->arena, &dating), "no fee"));
}

const CommandType REDATE_PAYMENT = {
    .name = "redate-payment",
    .summary = "Give a payment, by id or receipt, the earlier day on which it was really made",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &REDATE_FIELDS,
    .decide = decide_redate,
    .follows = "payment",
    .since = 2};
