/* A bill's summary, amount due, plan and terms. */
#include "documents/kinds/draft.h"

/* Each row is worded by LIST.KIND. */
static void put_rows(Values *values, const char *list, SummaryRows rows) {
    EACH (row, rows) {
        Values *item = put_item(values, list);
        put_word(item, "text", list, row->kind);
        put_money(item, "amount", row->amount);
        put_date(item, "on", row->on);
        put_name(item, "label", row->reason);
    }
}

static void put_summary(Values *values, const BillView *view) {
    put_money(values, "previous_balance", view->previous_balance);
    put_rows(values, "activity", view->activity);
    put_money(values, "forward", view->balance_forward);
    put_money(values, "charges", view->bill->charges);
    put_rows(values, "additions", view->additions);
    put_money(values, "balance", view->figures.balance);
    put_rows(values, "set_aside", view->set_aside);
}

static void put_due(Values *values, const BillView *view) {
    put_money(values, "amount_due", view->figures.amount_due);
    put_money(values, "past_due", view->figures.past_due);
    put_money(values, "due_with_bill", view->due_with_bill);
    put_date(values, "due_on", view->bill->due_on);
    put_date(values, "past_due_on", view->past_due_on);
    EACH (earlier, view->figures.earlier) {
        Values *item = put_item(values, "earlier");
        put_word(item, "text", "earlier", earlier->installment ? "installment" : "other");
        put_money(item, "amount", earlier->amount);
        put_date(item, "on", earlier->on);
    }
}

static void put_terms(Values *values, const BillView *view) {
    const Printed *figures = &view->figures;
    put_flag(values, "on_plan", view->bill->on_plan);
    put_money(values, "asked", view->bill->asked);
    put_money(values, "monthly", figures->plan_monthly);
    put_money(values, "plan_balance", figures->plan_balance);
    put_count(values, "plan_bill", figures->plan_bill);
    put_flag(values, "plan_settled", figures->plan_settled);
    put_ratio(values, "late_percent", figures->late_percent);
    put_money(values, "late_least", figures->late_least);
    put_date(values, "late_on", figures->late_on);
}

void draft_bill(Draft *draft) {
    BillView view = bill_view(&draft->as_of);
    const Bill *bill = view.bill;
    Values *values = draft->values;
    draft_as(draft, "bill", bill->final ? "final-bill" : NULL);
    draft->document->message = office_message(&draft->as_of.catalog->office, draft->as_of.on,
                                              draft->as_of.account->cycling.routing.cycle);
    put_flag(values, "final", bill->final);
    if (bill->final && account_latest(draft->as_of.now, EVENT_CARRIED))
        put_text(values, "transferred_to", draft->as_of.now->orders.transferred_to);
    put_word(values, "estimate", "estimate", choice_name(ESTIMATE_NAMES, bill->estimate));
    put_date(values, "from", bill_from(bill));
    put_date(values, "to", bill_to(bill));
    put_date(values, "next_read_on", view.next_read_on);
    put_text(values, "scan_line",
             scan_line(values->arena, draft->as_of.now->number, view.figures.amount_due));
    put_text(values, "ocr_line",
             ocr_line(values->arena, draft->as_of.now->number, view.figures.amount_due));
    put_summary(values, &view);
    put_due(values, &view);
    put_terms(values, &view);
    put_bank_draft(draft, bill);
    put_services(values, &view);
    EACH (chart, view.charts) {
        Values *item = put_item(values, "charts");
        put_word(item, "unit", "unit", choice_name(UNIT_NAMES, chart->unit));
        put_flag(item, "sent", chart->received);
        put_bars(item, chart->months);
    }
    for (Message message = 1; choice_name(MESSAGE_NAMES, message); message++)
        if (flags_have(bill->messages, message))
            put_word(put_item(values, "messages"), "text", "message",
                     choice_name(MESSAGE_NAMES, message));
}
