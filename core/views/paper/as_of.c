#include "core/views/paper/as_of.h"

#include "core/commands/commands.h"

const Account *account_before(Arena *arena, const Account *account, const Event *end) {
    int count = (int)(end - account->events.items);
    if (count == account->events.count)
        return account;
    return account_fold(arena, account->number, (Events){account->events.items, count, count});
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

static AsOf as_of_before(Arena *arena, const Catalog *catalog, const Account *account,
                         const Event *end, Date on) {
    AsOf as_of = {arena, catalog, account, on, .account = account_before(arena, account, end)};
    if (as_of.account->opened)
        as_of.standing = standing_on(arena, catalog, as_of.account, on);
    return as_of;
}

AsOf as_of_event(Arena *arena, const Catalog *catalog, const Account *account, const Event *event) {
    const Event *end = end_of_posting(arena, catalog, account, event);
    AsOf as_of = as_of_before(arena, catalog, account, end, event->on);
    as_of.event = event;
    return as_of;
}

/* A month that is still being charged runs up to today, or to the end of prepaid service. */
AsOf as_of_prepaid_month(Arena *arena, const Catalog *catalog, const Account *account,
                         const Event *charge) {
    if (charge->daily->ends_month)
        return as_of_event(arena, catalog, account, charge);
    const Event *end = charge + 1;
    while (end < account->events.items + account->events.count &&
           end[-1].kind != EVENT_PREPAID_LEFT)
        end++;
    AsOf as_of = as_of_before(arena, catalog, account, end, end[-1].on);
    as_of.event = charge;
    return as_of;
}

AsOf as_of_day(Arena *arena, const Catalog *catalog, const Account *account, Date day) {
    const Event *end = account->events.items + account->events.count;
    while (end > account->events.items && date_before(day, end[-1].on))
        end--;
    return as_of_before(arena, catalog, account, end, day);
}

Contact as_of_addressee(const AsOf *as_of) {
    const Event *event = as_of->event;
    if (!event || event->kind != EVENT_BILL)
        return as_of->now->contact;
    const Printed *printed = event->bill->printed;
    return printed ? (Contact){printed->name, printed->address,
                               .mailing_address = printed->mailing_address}
                   : as_of->account->contact;
}

Sender sender_on(const Catalog *catalog, const char *rulebook, Date day) {
    const RuleBook *book = book_on(catalog_book(catalog, rulebook), day);
    const WrittenRule *office = book->rules[RULE_OFFICE].written;
    return (Sender){.rulebook = rulebook,
                    .utility = book->written->utility,
                    .office = office ? office->value : NULL,
                    .dispute_days = book->rules[RULE_DISPUTE_DAYS].count,
                    .dispute_holds = book->rules[RULE_DISPUTE_HOLD].flag,
                    .may_complain = rule_exists(book, RULE_DISPUTE_COMPLAINT)};
}

const char *as_of_clause(const AsOf *as_of, RuleId rule) {
    const WrittenRule *written = as_of->standing->book->rules[rule].written;
    return written && !written->confirm ? written->clause : NULL;
}

const char *event_approver(const Account *account, const Event *event) {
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
