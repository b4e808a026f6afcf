#include "core/views/paper/summary_view.h"

static void add_member(SummaryView *view, const AsOf *as_of) {
    const Account *account = as_of->account;
    const Billed *last = account_bill(account, account->bills.count);
    SummaryMember member = {account, .past_due = as_of->standing->past_due,
                            .current = standing_next_due(as_of->standing)};
    if (last) {
        member.bill = last->bill;
        member.usage = account_bill_usage(account, last->bill);
        view->charges = money_add(view->charges, last->bill->charges);
    }
    view->past_due = money_add(view->past_due, member.past_due);
    view->current = money_add(view->current, member.current.amount);
    view->due_on = date_earliest(view->due_on, member.current.on);
    LIST_PUSH(as_of->arena, view->members, member);
}

bool summary_view(const AsOf *as_of, Others namesakes, SummaryView *view, Error *error) {
    const Account *account = as_of->account;
    *view = (SummaryView){0};
    if (!account->opened || !account->preferences.summary)
        return FAIL(error, ERROR_INPUT, "account %s was not on summary billing on %s",
                    account->number, DAY(as_of->on));
    add_member(view, as_of);
    EACH (other, namesakes) {
        AsOf then = as_of_day(as_of->arena, as_of->catalog, other->account, as_of->on);
        const Account *member = then.account;
        if (member->opened && member->preferences.summary && !account_has_ended(member) &&
            !text_equal(member->number, account->number) &&
            text_equal(member->opened->rulebook, account->opened->rulebook))
            add_member(view, &then);
    }
    view->amount_due = money_add(view->past_due, view->current);
    view->due_on = date_or(view->due_on, as_of->on);
    return true;
}
