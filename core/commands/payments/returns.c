/* A payment that leaves an account: back to the bank, or on to the account that it was meant for.
 */
#include "core/commands/payments/payments.h"
#include "core/drafting/drafting.h"
#include "core/procedures/returned_draft.h"

typedef struct {
    const char *payment;
    const char *to;
    const char *reason;
} MoveFields;

static const Schema RETURN_FIELDS =
    SCHEMA_OF(ReturnFields, FIELD(ReturnFields, payment, .traits = REQUIRED | IDENTIFIER),
              FIELD(ReturnFields, reason));

static const Schema FEE_FIGURES = SCHEMA_OF(FeeFigures, FIELD(FeeFigures, fee));

static const Schema MOVE_FIELDS =
    SCHEMA_OF(MoveFields, FIELD(MoveFields, payment, .traits = REQUIRED | IDENTIFIER),
              FIELD(MoveFields, to, .traits = REQUIRED | IDENTIFIER),
              FIELD(MoveFields, reason, .traits = REQUIRED));

/* The receipt for several accounts that has this id or number, or NULL. It is kept in its drawer.
 */
static const Receipt *find_receipt(Arena *arena, Directory *directory, const char *name,
                                   Date today) {
    const char *drawer = directory && name ? directory->account_of(directory, arena, name) : NULL;
    if (!drawer || is_customers(drawer))
        return NULL;
    Others found = directory->find(directory, arena, (Lookup){drawer, .with_pending = true}, today);
    EACH (other, found)
        EACH (event, other->account->events)
            if (event->kind == EVENT_RECEIPT &&
                (text_equal(event->id, name) || text_equal(event->receipt->receipt, name)))
                return event->receipt;
    return NULL;
}

/* By its command's id, or failing that by its receipt's number. Of several tenders on a receipt it
 * is the first, as cash comes last. */
static const Paid *find_payment(Decision *decision, const char *name) {
    const Paid *found = NULL;
    EACH (paid, decision->account->payments)
        if (text_equal(paid->event->id, name))
            return paid;
    const Receipt *receipt =
        find_receipt(decision->arena, decision->situation->directory, name, decision->today);
    EACH (paid, decision->account->payments)
        if (!found && text_equal(paid->event->payment->receipt, receipt ? receipt->receipt : name))
            found = paid;
    if (!found)
        reject(decision, "unknown-payment", "There is no payment %s.", name);
    return found;
}

static bool is_same_tender(const Payment *a, const Payment *b) {
    return a->receipt && text_equal(a->receipt, b->receipt) && a->method == b->method;
}

typedef LIST(const char *) Numbers;

static void note_account(Arena *arena, Numbers *numbers, const char *number) {
    EACH (known, *numbers)
        if (text_equal(*known, number))
            return;
    LIST_PUSH(arena, *numbers, number);
}

/* One check comes back as one: from every account that it paid, or was moved to, with one fee on
 * the first. A desk of the earlier release cannot read that, so with one joined each account's part
 * is returned by itself. */
static Money return_everywhere(Decision *decision, const Paid *named, Money fee,
                               const char *reason) {
    const Payment *tender = named->event->payment;
    bool alone = decision->catalog->readers.format || tender->method == METHOD_CASH;
    const Receipt *receipt = alone ? NULL
                                   : find_receipt(decision->arena, decision->situation->directory,
                                                  tender->receipt, decision->today);
    Numbers numbers = {0};
    Money total = NO_MONEY;
    for (int i = 0; receipt && i < receipt->shares.count; i++)
        note_account(decision->arena, &numbers, receipt->shares.items[i].account);
    note_account(decision->arena, &numbers, decision->account->number);
    for (int i = 0; i < numbers.count; i++) {
        Decision *side = decision_enter(decision, numbers.items[i]);
        EACH (paid, side->account->payments) {
            if (paid != named && (alone || !is_same_tender(paid->event->payment, tender)))
                continue;
            if (paid->returned && paid->returned->returned->moved_to && !alone)
                note_account(decision->arena, &numbers, paid->returned->returned->moved_to);
            if (paid->returned)
                continue;
            Money amount = paid->event->payment->amount;
            emit(side, EVENT_RETURN,
                 &(Return){paid->number, amount, total.cents ? NO_MONEY : fee, reason});
            if (side != decision)
                pass(side, NO_RULE, "%s of it was paid here.", USD(amount));
            total = money_add(total, amount);
        }
    }
    return total;
}

static void decide_return_payment(Decision *decision) {
    const ReturnFields *fields = decision->fields;
    const Paid *paid = find_payment(decision, fields->payment);
    if (!paid)
        return;
    bool confirmed = rule_may_charge(decision->book, RULE_RETURNED_FEE);
    Money fee = confirmed ? decision->rules[RULE_RETURNED_FEE].money : NO_MONEY;
    bool is_gone = paid->returned && !paid->returned->returned->moved_to;
    Money amount = is_gone ? NO_MONEY : return_everywhere(decision, paid, fee, fields->reason);
    if (!amount.cents) {
        refuse(decision, "returned", RULE_RETURNED_FEE, "It was already returned%s.",
               is_gone ? arena_format(decision->arena, " on %s", DAY(paid->returned->on)) : "");
        return;
    }
    if (paid->event->payment->method == METHOD_CASH)
        warn(decision, "cash",
             "This was cash, which no bank returns. Void a payment made by mistake.");
    pass(decision, RULE_RETURNED_FEE, "%s is owed again from its original due dates. %s",
         USD(amount),
         confirmed ? arena_format(decision->arena, "A fee of %s is due at once.", USD(fee))
                   : "There is no fee until the utility confirms its amount.");
    ((FeeFigures *)decision->figures)->fee = fee;
    if (paid->event->payment->trace)
        stop_carried_drafts(decision, account_draft(decision->account, paid->event->payment->trace),
                            return_code_in(decision->arena, fields->reason));
}

/* The money stays in the drawer or the bank that has it, so it leaves and arrives in today's
 * takings, and in no drawer. */
static void move_one(Decision *decision, const Paid *paid, Decision *to, const char *reason) {
    Payment payment = *paid->event->payment;
    payment.paid_on = date_before(paid_day(paid), decision->today) ? paid_day(paid) : NO_DATE;
    payment.taken_on = decision->today;
    payment.drawer = NULL;
    payment.tendered = NO_MONEY;
    payment.to_plan = payment.under_minimum = payment.late_in_day = false;
    payment.prepaid =
        to->standing->prepaid.active && !date_before(paid_day(paid), to->standing->prepaid.since);
    escalate(decision, "approval", NO_RULE,
             "Moving %s, paid on %s, to %s (account %s) needs approval. It keeps its date.",
             USD(payment.amount), DAY(paid_day(paid)), to->account->contact.name,
             to->account->number);
    emit(decision, EVENT_RETURN,
         &(Return){paid->number, payment.amount, .reason = reason, .voided = true,
                   .moved_to = to->account->number});
    emit(to, EVENT_PAYMENT, &payment);
}

static void decide_move_payment(Decision *decision) {
    const MoveFields *fields = decision->fields;
    const Paid *named = find_payment(decision, fields->payment);
    Decision *to = decision_enter(decision, fields->to);
    if (to == decision)
        reject(decision, "malformed", "to: is the account that has the payment");
    else if (!to->standing)
        reject(decision, "unknown-account", "to: there is no account %s", fields->to);
    if (!named || !to->standing || decision->reply.status == STATUS_INVALID)
        return;
    const char *receipt = named->event->payment->receipt;
    EACH (paid, decision->account->payments)
        if (!paid->returned &&
            (paid == named || (receipt && text_equal(paid->event->payment->receipt, receipt))))
            move_one(decision, paid, to, fields->reason);
    if (!to->events.count)
        refuse(decision, "decided", NO_RULE, "It has already been moved, voided or returned.");
}

/* A receipt for several accounts is returned on the first. */
static const char *first_on_receipt(Arena *arena, Directory *directory, const void *fields,
                                    Date today) {
    const Receipt *receipt =
        find_receipt(arena, directory, ((const ReturnFields *)fields)->payment, today);
    return receipt && receipt->shares.count ? receipt->shares.items[0].account : NULL;
}

const CommandType RETURN_PAYMENT = {.name = "return-payment",
                                    .summary = "Record that a payment, by id or receipt, came back",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &RETURN_FIELDS,
                                    .figures = &FEE_FIGURES,
                                    .decide = decide_return_payment,
                                    .subject = first_on_receipt,
                                    .follows = "payment"};

const CommandType MOVE_PAYMENT = {
    .name = "move-payment",
    .summary = "Move a payment, by id or receipt, to the account that it was meant for",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &MOVE_FIELDS,
    .decide = decide_move_payment,
    .follows = "payment",
    .since = 2};
