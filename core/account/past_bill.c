/* An earlier system's bills take their places among the account's, whatever order they came in. */
#include "core/account/account.h"

static Service past_service(Arena *arena, const PastBill *past) {
    Service service = {.from = past->from,
                       .to = past->to,
                       .rate = past->rate,
                       .unit = past->unit,
                       .usage = exact_quantity(past->usage),
                       .meter = past->meter,
                       .month_days = past->month_days,
                       .demand = past->demand};
    Line line = {LINE_RIDER, past->charges, .name = "As billed by the earlier system"};
    service.lines = (Lines){arena_copy(arena, &line, sizeof line), 1, 1};
    return service;
}

static Billed *bill_issued_on(Arena *arena, Account *account, const PastBill *past) {
    EACH (billed, account->bills)
        if (billed->bill->converted && date_equal(billed->issued_on, past->issued_on) &&
            !billed_known(billed, past->meter))
            return billed;
    Bill *bill = ARENA_NEW(arena, Bill);
    *bill = (Bill){.due_on = past->due_on, .converted = true};
    LIST_PUSH(arena, account->bills, (Billed){0});
    Billed *at = LIST_LAST(account->bills);
    for (; at > account->bills.items && at[-1].bill->converted &&
           date_before(past->to, bill_to(at[-1].bill));
         at--) {
        at[0] = at[-1];
        ((Bill *)at->bill)->number++;
    }
    bill->number = (int)(at - account->bills.items) + 1;
    *at = (Billed){bill, past->issued_on};
    return at;
}

/* These bills are the fold's own, so it may change them. */
void fold_past_bill(Arena *arena, Account *account, const PastBill *past) {
    Billed *billed = bill_issued_on(arena, account, past);
    Bill *bill = (Bill *)billed->bill;
    Service service = past_service(arena, past);
    LIST_PUSH(arena, bill->services, service);
    bill->asked = bill->charges = money_add(bill->charges, past->charges);
    LIST_PUSH(arena, billed->known,
              (Known){.rate = past->rate,
                      .metered = service.usage,
                      .usage = service.usage,
                      .charges = past->charges});
    for (int i = 0; i < billed->known.count; i++)
        billed->known.items[i].service = &bill->services.items[i];
}
