/* An account as it was on a document's day, and what every document says of it. */
#include "documents/kinds/draft.h"

const Account *account_before(Arena *arena, const Account *account, const Event *end) {
    int count = (int)(end - account->events.items);
    if (count == account->events.count)
        return account;
    return account_fold(arena, account->number, (Events){account->events.items, count, count});
}

const Account *account_on(Arena *arena, const Account *account, Date day) {
    const Event *end = account->events.items + account->events.count;
    while (end > account->events.items && date_before(day, end[-1].on))
        end--;
    return account_before(arena, account, end);
}

/* A final bill ends the plan, and some books then pay its credit out unasked. */
static bool refunds_by_itself(Arena *arena, const Catalog *catalog, const Account *account,
                              const Event *event) {
    if (event->kind != EVENT_BILL || !event->bill->final)
        return false;
    const Standing *before =
        standing_on(arena, catalog, account_before(arena, account, event), event->on);
    return before->epp.active && before->book->rules[RULE_EPP_LEAVE_REFUND].flag;
}

const Event *end_of_posting(Arena *arena, const Catalog *catalog, const Account *account,
                            const Event *event) {
    const Event *last = account->events.items + account->events.count - 1;
    const Event *end = event + 1;
    while (end <= last && date_equal(end->on, event->on) &&
           (end->kind == EVENT_LATE_CHARGE || end->kind == EVENT_DEFAULT ||
            (end->kind == EVENT_REFUND && refunds_by_itself(arena, catalog, account, event))))
        end++;
    return end;
}

static void put_utility(Values *values, const RuleBook *book) {
    const WrittenRule *office = book->rules[RULE_OFFICE].written;
    put_text(values, "utility", book->written->utility);
    put_name(values, "office", office ? office->value : NULL);
    put_count(values, "dispute_days", book->rules[RULE_DISPUTE_DAYS].count);
    put_flag(values, "dispute_holds", book->rules[RULE_DISPUTE_HOLD].flag);
    put_flag(values, "may_complain", rule_exists(book, RULE_DISPUTE_COMPLAINT));
}

Draft draft_begin(Arena *arena, const Catalog *catalog, const Account *now, const Account *then,
                  Date on, Document *document) {
    Values *values = values_create(arena);
    Language language = now->preferences.language;
    Draft draft = {arena, catalog, now, .account = then, .values = values, .document = document};
    *document = (Document){.language = language ? language : LANGUAGE_ENGLISH,
                           .training = catalog->training,
                           .values = values};
    put_date(values, "date", on);
    put_text(values, "account", now->number);
    put_text(values, "name", now->contact.name);
    put_text(values, "address", now->contact.address);
    put_text(values, "mailing_address",
             text_or(now->contact.mailing_address, now->contact.address));
    put_money(values, "balance", then->balance);
    if (!now->opened)
        return draft;
    const RuleBook *book = book_on(catalog_book(catalog, now->opened->rulebook), on);
    document->rulebook = now->opened->rulebook;
    draft.rules = book->rules;
    draft.standing = then->opened ? standing_on(arena, catalog, then, on) : NULL;
    put_word(values, "class", "class", choice_name(CLASS_NAMES, now->opened->class));
    put_utility(values, book);
    return draft;
}

void draft_as(Draft *draft, const char *template, const char *title) {
    draft->document->template = template;
    put_word(draft->values, "title", "title", text_or(title, template));
}

const char *approver_of(const Account *account, const Event *event) {
    const Event *at = event;
    while (at > account->events.items &&
           (at[-1].kind == EVENT_PAYMENT || at[-1].kind == EVENT_CHARGE))
        at--;
    if (at == account->events.items || at[-1].kind != EVENT_ANSWER || !at[-1].answer->approved ||
        !date_equal(at[-1].on, event->on))
        return NULL;
    const CommandType *type = event->kind == EVENT_AGREEMENT ? &DEFER
                              : event->kind == EVENT_WAIVER  ? &WAIVE
                                                             : &POSTPONE;
    const Request *request = account_request(account, at[-1].answer->request)->opened->request;
    return text_equal(request->command, type->name) ? at[-1].by : NULL;
}

void put_clause(Draft *draft, RuleId rule) {
    const WrittenRule *written = draft->rules[rule].written;
    put_name(draft->values, "clause", written && !written->confirm ? written->clause : NULL);
}

void put_usage(Values *values, Exact usage, Unit unit) {
    put_quantity(values, "usage", exact_to_quantity(usage));
    put_word(values, "unit", "unit", choice_name(UNIT_NAMES, unit));
}
