#include "core/views/paper/as_of.h"

#include "core/commands/commands.h"

static const Account *account_through(Arena *arena, const Account *account, int place) {
    Events events = account_events_through(account, place);
    return events.count == account->events.count ? account
                                                 : account_fold(arena, account->number, events);
}

const Account *account_before(Arena *arena, const Account *account, const Event *event) {
    return account_through(arena, account, event->place - 1);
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

const Event *last_of_posting(Arena *arena, const Catalog *catalog, const Account *account,
                             const Event *event) {
    const Event *last = event;
    Events after = account_events_after(account, event->place);
    EACH (next, after) {
        bool posted_with =
            next->kind == EVENT_LATE_CHARGE || next->kind == EVENT_DEFAULT ||
            (next->kind == EVENT_REFUND && refunds_by_itself(arena, catalog, account, event));
        if (!posted_with || !date_equal(next->on, event->on))
            break;
        last = next;
    }
    return last;
}

static AsOf as_of_place(Arena *arena, const Catalog *catalog, const Account *account, int place,
                        Date on) {
    AsOf as_of = {arena, catalog, account, on, .account = account_through(arena, account, place)};
    if (as_of.account->opened)
        as_of.standing = standing_on(arena, catalog, as_of.account, on);
    return as_of;
}

AsOf as_of_event(Arena *arena, const Catalog *catalog, const Account *account, const Event *event) {
    const Event *last = last_of_posting(arena, catalog, account, event);
    AsOf as_of = as_of_place(arena, catalog, account, last->place, event->on);
    as_of.event = event;
    return as_of;
}

/* A month that is still being charged runs up to today, or to the end of prepaid service. */
AsOf as_of_prepaid_month(Arena *arena, const Catalog *catalog, const Account *account,
                         const Event *charge) {
    if (charge->daily->ends_month)
        return as_of_event(arena, catalog, account, charge);
    const Event *last = charge;
    while (last->place < account->event_count && last->kind != EVENT_PREPAID_LEFT)
        last = account_event(account, last->place + 1);
    AsOf as_of = as_of_place(arena, catalog, account, last->place, last->on);
    as_of.event = charge;
    return as_of;
}

AsOf as_of_day(Arena *arena, const Catalog *catalog, const Account *account, Date day) {
    const Event *last = account_event(account, account->event_count);
    while (last && date_before(day, last->on))
        last = account_event(account, last->place - 1);
    return as_of_place(arena, catalog, account, last ? last->place : 0, day);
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
    const Event *before = account_event(account, event->place - 1);
    while (before && (before->kind == EVENT_PAYMENT || before->kind == EVENT_CHARGE))
        before = account_event(account, before->place - 1);
    if (!before || before->kind != EVENT_ANSWER || !before->answer->approved ||
        !date_equal(before->on, event->on))
        return NULL;
    const CommandType *type = event->kind == EVENT_AGREEMENT ? &DEFER
                              : event->kind == EVENT_WAIVER  ? &WAIVE
                                                             : &POSTPONE;
    const Request *request = account_request(account, before->answer->request)->opened->request;
    return text_equal(request->command, type->name) ? before->by : NULL;
}
