/* A year's payments, the usage history and the letter of credit. */
#include <stdlib.h>

#include "documents/kinds/draft.h"

static void put_payment(Values *row, const PaymentRow *shown) {
    const Payment *payment = shown->payment;
    put_date(row, "on", shown->paid_on);
    put_money(row, "amount", payment->amount);
    put_word(row, "method", "method", choice_name(METHOD_NAMES, payment->method));
    put_text(row, "last_four", payment->last_four);
    put_text(row, "payer", text_or(payment->agency, payment->payer));
    put_text(row, "receipt", payment->receipt);
    put_date(row, "returned_on", shown->returned_on);
}

void draft_payments(Draft *draft) {
    PaymentYear view = payment_year(&draft->as_of, (int)strtol(draft->number, NULL, 10));
    Values *values = draft->values;
    draft_as(draft, "payments", NULL);
    put_date(values, "from", view.from);
    put_date(values, "to", view.to);
    EACH (payment, view.payments)
        put_payment(put_item(values, "payments"), payment);
    put_money(values, "total", view.paid);
    put_money(values, "by_agencies", view.by_agencies);
    put_money(values, "refunded", view.refunded);
}

static void put_unit(Values *values, const UnitHistory *history) {
    put_usage(values, history->usage, history->unit);
    put_money(values, "charges", history->charges);
    put_count(values, "count", history->months_served);
    put_quantity(values, "average_usage",
                 exact_to_whole_quantity(exact_scale(history->usage, 1, history->months_served)));
    put_money(
        values, "average_charges",
        exact_to_money(exact_scale(exact_money(history->charges), 1, history->months_served)));
    put_bars(values, history->months);
    EACH (month, history->months) {
        if (!date_is_set(month->from))
            continue;
        Values *row = put_item(values, "months");
        put_date(row, "on", month->month);
        put_date(row, "from", month->from);
        put_date(row, "to", month->to);
        put_count(row, "days", days_between(month->from, month->to));
        put_usage(row, month->usage, history->unit);
        put_money(row, "charges", month->charges);
        put_flag(row, "estimated", month->estimated);
    }
}

void draft_usage(Draft *draft) {
    UsageHistory history = usage_history(&draft->as_of);
    draft_as(draft, "usage", NULL);
    EACH (unit, history)
        put_unit(put_item(draft->values, "units"), unit);
}

void draft_credit_letter(Draft *draft) {
    CreditHistory view = credit_history(&draft->as_of);
    Values *values = draft->values;
    draft_as(draft, "credit-letter", NULL);
    put_date(values, "opened_on", view.opened_on);
    put_date(values, "closed_on", view.closed_on);
    put_date(values, "from", view.from);
    put_date(values, "to", view.to);
    put_flag(values, "converted", view.converted);
    put_count(values, "bills", view.bills);
    put_money(values, "average_bill", view.average_bill);
    put_count(values, "late_bills", view.late_bills);
    put_count(values, "returned_payments", view.returned_payments);
    put_count(values, "notices", view.notices);
    put_count(values, "disconnections", view.disconnections);
    put_money(values, "past_due", view.past_due);
    put_money(values, "deposit", view.deposit);
}
