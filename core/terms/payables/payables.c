#include "core/terms/payables/payables.h"

static const Schema OWED_SCHEMA = SCHEMA_OF(
    OwedRefund, FIELD(OwedRefund, refund), FIELD(OwedRefund, since), FIELD(OwedRefund, amount),
    FIELD(OwedRefund, payee), FIELD(OwedRefund, address), FIELD(OwedRefund, reason));

const Schema PAYABLES_SCHEMA =
    SCHEMA_OF(Payables, FIELD(Payables, count), FIELD(Payables, owed, .items = &OWED_SCHEMA));

/* One with no amount is only taken out. */
static void replace(Arena *arena, Payables *payables, OwedRefund refund) {
    Payables kept = {payables->count};
    EACH (owed, payables->owed)
        if (owed->refund != refund.refund)
            LIST_PUSH(arena, kept.owed, *owed);
    if (refund.amount.cents > 0)
        LIST_PUSH(arena, kept.owed, refund);
    *payables = kept;
}

static void change_payee(Arena *arena, Payables *payables, const PayeeChange *change) {
    const OwedRefund *owed = payables_find(payables, change->refund);
    if (owed)
        replace(arena, payables,
                (OwedRefund){owed->refund, owed->since, owed->amount,
                             text_or(change->payee, owed->payee),
                             text_or(change->address, owed->address), owed->reason});
}

void payables_step(Arena *arena, Payables *payables, const Event *event) {
    if (event->kind == EVENT_PAYABLE) {
        const Payable *payable = event->payable;
        replace(arena, payables,
                (OwedRefund){++payables->count, event->on, payable->amount, payable->payee,
                             payable->address, payable->reason});
    } else if (event->kind == EVENT_REFUND_CHECK) {
        const RefundCheck *check = event->refund_check;
        replace(arena, payables,
                (OwedRefund){check->refund, event->on, money_negate(check->amount), check->payee,
                             check->address, check->reason});
    } else if (event->kind == EVENT_PAYEE_CHANGE) {
        change_payee(arena, payables, event->payee_change);
    }
}

const OwedRefund *payables_find(const Payables *payables, int refund) {
    EACH (owed, payables->owed)
        if (owed->refund == refund)
            return owed;
    return NULL;
}

Money payables_total(const Payables *payables) {
    Money total = NO_MONEY;
    EACH (owed, payables->owed)
        total = money_add(total, owed->amount);
    return total;
}
