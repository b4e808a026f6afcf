/* A bill's account summary: from the last bill's balance to this one's, and on to the amount due.
 */
#include "core/events/postings.h"
#include "core/views/paper/bill_view.h"

static const char ADJUSTMENT[] = "adjustment";

static void add_row(Arena *arena, SummaryRows *rows, SummaryRow row) {
    if (row.amount.cents)
        LIST_PUSH(arena, *rows, row);
}

static Money rows_total(SummaryRows rows) {
    Money total = NO_MONEY;
    EACH (row, rows)
        total = money_add(total, row->amount);
    return total;
}

static const char *activity_kind(Arena *arena, const Event *event, Money amount) {
    switch (event->kind) {
    case EVENT_PAYMENT:
        return "payment";
    case EVENT_RETURN:
        return event->returned->voided ? "void" : "return";
    case EVENT_LATE_CHARGE:
        return amount.cents > 0 ? "late-charge" : "late-charge-undone";
    case EVENT_WAIVER:
        return arena_format(arena, "waived-%s", choice_name(FEE_NAMES, event->waiver->fee));
    case EVENT_CORRECTION:
    case EVENT_RECHARGE:
        return "correction";
    case EVENT_BILL_CANCELLED:
        return "cancelled";
    case EVENT_REFUND:
        return "refund";
    case EVENT_AGREEMENT:
        return "deposit";
    case EVENT_CHARGE:
        if (amount.cents < 0)
            return event->charge->kind == CHARGE_DEPOSIT ? "deposit-applied" : "cancelled";
        return choice_name(CHARGE_NAMES, event->charge->kind);
    case EVENT_PREPAID_JOINED:
        return "deposit-applied";
    case EVENT_RULING:
        return "dispute";
    case EVENT_CARRIED:
        return "transferred";
    default:
        return ADJUSTMENT;
    }
}

static void add_event(Arena *arena, SummaryRows *rows, const Event *event, Money amount) {
    Money fee = event->kind == EVENT_RETURN ? event->returned->fee : NO_MONEY;
    Date on = event->kind == EVENT_PAYMENT       ? event->payment->paid_on
              : event->kind == EVENT_LATE_CHARGE ? event->late_charge->charged_on
                                                 : NO_DATE;
    add_row(arena, rows,
            (SummaryRow){activity_kind(arena, event, amount), money_subtract(amount, fee),
                         date_or(on, event->on),
                         event->kind == EVENT_CHARGE ? event->charge->reason : NULL});
    add_row(arena, rows, (SummaryRow){"return-fee", fee, event->on});
}

/* Before the first bill, what is no charge or payment here was owed before the account came. */
static bool is_opening_balance(const AsOf *as_of, const Event *event, Money amount) {
    return event_precedes(event, as_of->event) && event->kind != EVENT_DAILY_CHARGE &&
           activity_kind(as_of->arena, event, amount) == ADJUSTMENT;
}

/* Everything that has moved the balance since the bill before. */
static void add_activity(const AsOf *as_of, BillView *view) {
    const Account *account = as_of->account;
    const Event *previous = NULL;
    Money prepaid = NO_MONEY;
    Events before = account_events_through(account, as_of->event->place - 1);
    EACH (event, before)
        previous = event->kind == EVENT_BILL ? event : previous;
    bool is_first = !previous;
    int since =
        is_first ? 0 : last_of_posting(as_of->arena, as_of->catalog, account, previous)->place;
    EACH (event, account->events) {
        Money amount = event_postings(event).to[LEDGER_RECEIVABLE];
        if (event->place <= since || (is_first && is_opening_balance(as_of, event, amount)))
            view->previous_balance = money_add(view->previous_balance, amount);
        else if (event->kind == EVENT_DAILY_CHARGE)
            prepaid = money_add(prepaid, amount);
        else if (event != as_of->event && (amount.cents || event->kind == EVENT_RETURN))
            add_event(as_of->arena, &view->activity, event, amount);
    }
    add_row(as_of->arena, &view->activity, (SummaryRow){"prepaid", prepaid});
    view->balance_forward = money_add(view->previous_balance, rows_total(view->activity));
}

static void add_additions(Arena *arena, BillView *view) {
    const Bill *bill = view->bill;
    SummaryRows *rows = &view->additions;
    add_row(arena, rows, (SummaryRow){"true-up", bill_true_up(bill)});
    add_row(arena, rows, (SummaryRow){"refund", bill->refunded});
    add_row(arena, rows, (SummaryRow){"deposit", money_negate(bill->deposit_applied)});
    Money told = money_add(money_add(view->balance_forward, bill->charges), rows_total(*rows));
    add_row(arena, rows, (SummaryRow){"other", money_subtract(view->figures.balance, told)});
}

/* The last row is nothing, unless the rule book was changed afterwards with effect on that day. */
static void add_set_aside(Arena *arena, BillView *view) {
    const Printed *figures = &view->figures;
    SummaryRows *rows = &view->set_aside;
    add_row(arena, rows,
            (SummaryRow){figures->plan_balance.cents > 0 ? "plan" : "plan-credit",
                         money_negate(figures->plan_balance)});
    add_row(arena, rows, (SummaryRow){"installments", money_negate(figures->installments)});
    add_row(arena, rows, (SummaryRow){"pledged", money_negate(figures->pledged)});
    add_row(arena, rows, (SummaryRow){"disputed", money_negate(figures->disputed)});
    add_row(arena, rows, (SummaryRow){"later", money_negate(figures->later)});
    add_row(arena, rows,
            (SummaryRow){view->bill->final ? "credit-owed" : "credit", figures->credit});
    Money told = money_add(figures->balance, rows_total(*rows));
    add_row(arena, rows, (SummaryRow){"other", money_subtract(figures->amount_due, told)});
}

void bill_view_summary(const AsOf *as_of, BillView *view) {
    add_activity(as_of, view);
    add_additions(as_of->arena, view);
    add_set_aside(as_of->arena, view);
    view->due_with_bill = money_subtract(view->figures.amount_due, view->figures.past_due);
    EACH (earlier, view->figures.earlier)
        view->due_with_bill = money_subtract(view->due_with_bill, earlier->amount);
}
