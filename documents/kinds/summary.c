/* One bill for all of a customer's summary-billed accounts. */
#include "documents/kinds/draft.h"

typedef struct {
    int count;
    Money charges;
    Money past_due;
    Money current;
    Date due_on;
} Totals;

static void put_member(Draft *draft, const Account *account, Totals *totals) {
    const Standing *standing =
        standing_on(draft->arena, draft->catalog, account, draft->standing->today);
    const Billed *last = account_bill(account, account->bills.count);
    Installment next = standing_next_due(standing);
    Values *row = put_item(draft->values, "accounts");
    put_text(row, "account", account->number);
    put_text(row, "address", account->contact.address);
    put_money(row, "past_due", standing->past_due);
    put_money(row, "current", next.amount);
    put_money(row, "amount_due", money_add(standing->past_due, next.amount));
    put_date(row, "due_on", next.on);
    put_money(row, "charges", last ? last->bill->charges : NO_MONEY);
    if (last) {
        put_count(row, "bill", last->bill->number);
        put_date(row, "from", bill_from(last->bill));
        put_date(row, "to", bill_to(last->bill));
        put_usage(row, billed_usage(last), last->bill->services.items[0].unit);
        totals->charges = money_add(totals->charges, last->bill->charges);
    }
    totals->count++;
    totals->past_due = money_add(totals->past_due, standing->past_due);
    totals->current = money_add(totals->current, next.amount);
    totals->due_on = date_earliest(totals->due_on, next.on);
}

bool summary_document(Arena *arena, const Catalog *catalog, const Account *account,
                      Others namesakes, Date on, Document *document, Error *error) {
    const Account *then = account_on(arena, account, on);
    Totals totals = {0};
    if (!then->opened || !then->preferences.summary)
        return FAIL(error, ERROR_INPUT, "account %s was not on summary billing on %s",
                    account->number, DAY(on));
    Draft draft = draft_begin(arena, catalog, account, then, on, document);
    draft_as(&draft, "summary", NULL);
    put_member(&draft, then, &totals);
    EACH (other, namesakes) {
        const Account *member = account_on(arena, other->account, on);
        if (member->opened && member->preferences.summary && !account_has_ended(member) &&
            !text_equal(member->number, account->number) &&
            text_equal(member->opened->rulebook, account->opened->rulebook))
            put_member(&draft, member, &totals);
    }
    put_count(draft.values, "count", totals.count);
    put_money(draft.values, "charges", totals.charges);
    put_money(draft.values, "past_due", totals.past_due);
    put_money(draft.values, "current", totals.current);
    put_money(draft.values, "amount_due", money_add(totals.past_due, totals.current));
    put_date(draft.values, "due_on", date_or(totals.due_on, on));
    return true;
}
