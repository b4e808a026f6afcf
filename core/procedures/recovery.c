/* A payment that recovered a debt and then comes back leaves that debt written off, as it was. */
#include "core/procedures/collecting.h"

/* Only a person's write-off has a reason. The rest are recoveries, and their undoing. */
static Money recovered_since(const Account *account, const Event *payment) {
    Money recovered = NO_MONEY;
    EACH (event, account->events)
        if (event->place > payment->place && event->kind == EVENT_WRITE_OFF &&
            !event->write_off->reason)
            recovered = money_subtract(recovered, event->write_off->amount);
    return recovered;
}

void recoveries_follow(Decision *decision) {
    if (!decision->standing || !date_is_set(decision->account->closed_on))
        return;
    for (int i = 0; i < decision->events.count; i++) {
        const Event *event = &decision->events.items[i];
        if (event->kind != EVENT_RETURN || !account_need_history(decision->account))
            continue;
        const Event *paid = account_payment(decision->account, event->returned->payment)->event;
        const Account *account = account_so_far(decision);
        Money undone = money_min(money_min(paid->payment->amount, account->balance),
                                 recovered_since(account, paid));
        if (undone.cents <= 0)
            continue;
        pass(decision, RULE_WRITE_OFF, "The %s that it recovered is written off again.",
             USD(undone));
        emit(decision, EVENT_WRITE_OFF, &(WriteOff){.amount = undone});
    }
}
