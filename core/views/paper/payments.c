/* A calendar year's payments. */
#include "core/views/paper/records.h"

Date payment_day(const Event *payment) {
    return date_or(payment->payment->paid_on, payment->on);
}

static void add_in_order(Arena *arena, PaymentYear *view, PaymentRow row) {
    LIST_PUSH(arena, view->payments, row);
    PaymentRow *at = LIST_LAST(view->payments);
    for (; at > view->payments.items && date_before(row.paid_on, at[-1].paid_on); at--)
        at[0] = at[-1];
    *at = row;
}

PaymentYear payment_year(const AsOf *as_of, int year) {
    PaymentYear view = {date_of(year, 1, 1),
                        date_earliest(date_of(year, MONTHS_A_YEAR, 31), as_of->on)};
    EACH (paid, as_of->account->payments) {
        const Payment *payment = paid->event->payment;
        const Event *returned = paid->returned;
        Date on = payment_day(paid->event);
        if (date_civil(on).year != year || (returned && returned->returned->voided))
            continue;
        add_in_order(as_of->arena, &view,
                     (PaymentRow){payment, on, returned ? returned->on : NO_DATE});
        if (!returned)
            view.paid = money_add(view.paid, payment->amount);
        if (!returned && payment->agency)
            view.by_agencies = money_add(view.by_agencies, payment->amount);
    }
    EACH (event, as_of->account->events) {
        Money refunded = event->kind == EVENT_REFUND ? event->refund->amount
                         : event->kind == EVENT_BILL ? event->bill->refunded
                                                     : NO_MONEY;
        if (date_civil(event->on).year == year)
            view.refunded = money_add(view.refunded, refunded);
    }
    return view;
}
