/* The letter that confirms bank drafts, a bill's notice of its draft, and a deposit's slip. */
#include "documents/kinds/draft.h"

void put_bank_draft(Draft *draft, const Bill *bill) {
    const DraftNotice *notice = account_draft_notice(draft->as_of.now, bill->number);
    if (!notice)
        return;
    put_money(draft->values, "draft", notice->amount);
    put_date(draft->values, "draft_on", banking_day_from(notice->due_on));
    put_text(draft->values, "last_four", draft->as_of.account->autopay.mandate.bank.last_four);
}

void draft_autopay(Draft *draft) {
    const AsOf *as_of = &draft->as_of;
    const Mandate *mandate = as_of->event->mandate;
    Values *values = draft->values;
    Event event = *as_of->event;
    DraftSchedule schedule =
        draft_schedule_after(as_of->arena, as_of->account, as_of->standing, (Events){&event, 1, 1});
    draft_as(draft, "autopay", NULL);
    put_text(values, "routing", mandate->bank.routing);
    put_text(values, "last_four", mandate->bank.last_four);
    put_flag(values, "savings", mandate->bank.kind == BANK_SAVINGS);
    put_word(values, "authorised", "authorised",
             choice_name(AUTHORISED_NAMES, mandate->authorised));
    put_date(values, "authorised_on", mandate->authorised_on);
    put_money(values, "cap", mandate->cap);
    put_flag(values, "paused", mandate->paused);
    put_date(values, "from", mandate->paused ? NO_DATE : mandate->from);
    EACH (due, schedule) {
        Values *item = put_item(values, "drafts");
        put_date(item, "on",
                 banking_day_from(date_latest(due->due_on, date_add_days(as_of->on, 1))));
        put_money(item, "amount", due->amount);
    }
}

Document deposit_document(Arena *arena, const Catalog *catalog, const DepositSlip *slip) {
    const BankDeposit *deposit = slip->deposit;
    Document document;
    Draft draft = draft_begin_office(arena, catalog, NULL, deposit->day, &document);
    Values *values = draft.values;
    draft_as(&draft, "deposit", NULL);
    put_count(values, "number", deposit->number);
    put_word(values, "kind", "deposit", choice_name(DEPOSIT_NAMES, deposit->kind));
    put_text(values, "utility", catalog->bank ? catalog->bank->company : NULL);
    put_text(values, "bank", catalog->bank ? catalog->bank->bank : NULL);
    put_money(values, "cash", deposit->cash);
    put_money(values, "total", deposit->total);
    EACH (tender, slip->items) {
        if (tender->method == METHOD_CASH)
            continue;
        Values *item = put_item(values, "tenders");
        put_word(item, "method", "method", choice_name(METHOD_NAMES, tender->method));
        put_text(item, "payer", text_or(tender->account, tender->payer));
        put_text(item, "reference", text_or(tender->reference, tender->receipt));
        put_money(item, "amount", tender->amount);
    }
    return document;
}
