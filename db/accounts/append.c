/* Recording an outcome, with all that follows from it. */
#include "db/accounts/derived.h"
#include "db/accounts/follow.h"
#include "db/accounts/internal.h"
#include "db/accounts/sealing_key.h"

/* What an event of the whole store does to every account. */
static void spread_to_accounts(Store *store, const Event *event, const char *by) {
    if (event->kind == EVENT_RULES_SET || event->kind == EVENT_DEPOSIT_RATE)
        revisit_accounts(store);
    else if (event->kind == EVENT_DAYS_TAKEN_BACK)
        take_back_days(store, by);
    else if (event->kind == EVENT_DAY_BEGAN && by)
        advance_calendar(store, store->catalog.calendar);
}

void journal_append(Store *store, Arena *arena, Entry entry, const Outcome *outcome) {
    const char *account = outcome->account ? outcome->account->number : "";
    EACH (side, outcome->sides)
        LIST_PUSH(arena, entry.sides,
                  (Side){(*side)->account->number, events_pack(arena, (*side)->events)});
    bool narrowed = journal_write(store, arena, entry, account, outcome->events);
    EACH (side, entry.sides)
        follow_account(store, arena, side->account);
    if (outcome->account && narrowed)
        follow_account(store, arena, account);
    else if (outcome->account && outcome->events.count)
        derive_account(store, arena, outcome);
    if (outcome->account)
        return;
    refresh_catalog(store);
    EACH (event, outcome->events) {
        spread_to_accounts(store, event, entry.by);
        if (event->kind == EVENT_BANK_SET)
            sealing_key_make(store);
    }
}

void journal_ask_review(Store *store, Arena *arena, const char *account, const char *by,
                        const char *what) {
    Request request = {arena_format(arena, "%s" REVIEW_SUFFIX, next_centre_serial(store, arena)),
                       REQUEST_REVIEW.name,
                       record_pack(arena, REQUEST_REVIEW.fields, &(ReviewFields){what}), what};
    Event event = {EVENT_REQUEST, .request = &request};
    journal_write(store, arena, (Entry){store->catalog.calendar, by}, text_or(account, ""),
                  (Events){&event, 1, 1});
    if (account)
        follow_account(store, arena, account);
    else
        refresh_catalog(store);
}
