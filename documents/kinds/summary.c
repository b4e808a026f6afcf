/* One bill for all of a customer's summary-billed accounts. */
#include "documents/kinds/draft.h"

static void put_member(Values *row, const SummaryMember *member) {
    const Bill *bill = member->bill;
    put_text(row, "account", member->account->number);
    put_text(row, "address", member->account->contact.address);
    put_money(row, "past_due", member->past_due);
    put_money(row, "current", member->current.amount);
    put_money(row, "amount_due", money_add(member->past_due, member->current.amount));
    put_date(row, "due_on", member->current.on);
    put_money(row, "charges", bill ? bill->charges : NO_MONEY);
    if (!bill)
        return;
    put_count(row, "bill", bill->number);
    put_date(row, "from", bill_from(bill));
    put_date(row, "to", bill_to(bill));
    put_usage(row, member->usage, bill->services.items[0].unit);
}

bool summary_document(Arena *arena, const Catalog *catalog, const Account *account,
                      Others namesakes, Date on, Document *document, Error *error) {
    AsOf as_of = as_of_day(arena, catalog, account, on);
    SummaryView view;
    if (!summary_view(&as_of, namesakes, &view, error))
        return false;
    Draft draft = draft_begin(as_of, document);
    draft_as(&draft, "summary", NULL);
    EACH (member, view.members)
        put_member(put_item(draft.values, "accounts"), member);
    put_count(draft.values, "count", view.members.count);
    put_money(draft.values, "charges", view.charges);
    put_money(draft.values, "past_due", view.past_due);
    put_money(draft.values, "current", view.current);
    put_money(draft.values, "amount_due", view.amount_due);
    put_date(draft.values, "due_on", view.due_on);
    return true;
}
