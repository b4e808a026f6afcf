/* What the forms of several subjects show and offer. */
#include "screens/forms/form.h"

void show_amounts_due(const Form *form, Page *page, const Outcome *account) {
    (void)form;
    if (!account->standing)
        return;
    Installment next = standing_next_due(account->standing);
    page_row(page);
    int column =
        page_text(page, 1, 0, STYLE_DIM, "Past due %s", USD(account->standing->past_due)) + 4;
    if (date_is_set(next.on))
        column = page_text(page, column, 0, STYLE_DIM, "Due %s: %s", date_short(next.on).text,
                           USD(next.amount)) +
                 4;
    page_text(page, column, 0, STYLE_DIM, "Balance %s", USD(account->account->balance));
}

void offer_last_receipt(Form *form, Arena *arena, const Outcome *account) {
    (void)arena;
    EACH (paid, account->account->payments)
        if (!paid->returned)
            form_offer(form, "payment", paid->event->payment->receipt);
}

void show_meters(const Form *form, Page *page, const Outcome *account) {
    (void)form;
    EACH (meter, account->account->meters)
        if (!meter->retired)
            page_line(page, STYLE_DIM, "%s, on %s, read %s on %s, and is billed to %s.",
                      meter_title(page->arena, meter), meter->rate, UNITS(meter->reading),
                      DAY(meter->read_on), DAY(meter->billed_to));
}
