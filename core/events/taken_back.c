#include "core/events/taken_back.h"
#include "core/events/postings.h"

static bool came_with_the_days(const Event *event) {
    if (event->kind == EVENT_NOTICE)
        return event->notice->notice <= NOTICE_FINAL;
    return event->kind == EVENT_LATE_CHARGE || event->kind == EVENT_DEFAULT ||
           (!event->by && event->kind != EVENT_DAYS_TAKEN_BACK && event->kind != EVENT_CONFLICT);
}

/* These mean the same on any day, and depend on nothing that the daily work posts. */
static bool is_timeless(const Event *event) {
    static const EventKind KINDS[] = {
        EVENT_PAYMENT,       EVENT_RECEIPT,       EVENT_NOTE,
        EVENT_LOOKED,        EVENT_CONTACT,       EVENT_PREFERENCES,
        EVENT_CHANNELS,      EVENT_CALL,          EVENT_CALLER_CHECKED,
        EVENT_PIN_SET,       EVENT_DRAWER_OPENED, EVENT_TURNED_IN,
        EVENT_DRAWER_CLOSED, EVENT_CONFLICT,      EVENT_CONFLICT_CLOSED,
        EVENT_NOTICE,        EVENT_REQUEST,       EVENT_DAYS_TAKEN_BACK};
    for (int i = 0; i < COUNT_OF(KINDS); i++)
        if (event->kind == KINDS[i])
            return true;
    return false;
}

static Date no_later_than(Date date, Date day) {
    return date_before(day, date) ? day : date;
}

/* Only the dates from which the account counts are moved. A due date that was given stands. */
static void redate(Arena *arena, Event *event, Date day) {
    event->on = day;
    event->done_on = date_before(event->done_on, day) ? event->done_on : NO_DATE;
    if (event->kind == EVENT_PAYMENT) {
        Payment *payment = arena_copy(arena, event->payment, sizeof *payment);
        payment->paid_on = date_before(payment->paid_on, day) ? payment->paid_on : NO_DATE;
        event->payment = payment;
    } else if (event->kind == EVENT_OPENED) {
        Opened *opened = arena_copy(arena, event->opened, sizeof *opened);
        opened->opened = no_later_than(opened->opened, day);
        event->opened = opened;
    } else if (event->kind == EVENT_DAILY_CHARGE) {
        DailyCharge *charge = arena_copy(arena, event->daily, sizeof *charge);
        charge->charged_on = no_later_than(charge->charged_on, day);
        event->daily = charge;
    }
}

/* Works back from the last, and clears the body of each event that is to be left out. */
static void take_back(Arena *arena, Events events, Date day) {
    bool built_on = false;
    for (int i = events.count - 1; i >= 0; i--) {
        Event *event = &events.items[i];
        if (event->kind == EVENT_REPOSTED)
            event->body = NULL;
        if (!event->body || !date_before(day, event->on))
            continue;
        bool is_notice = event->kind == EVENT_NOTICE;
        if (came_with_the_days(event) && (!built_on || is_notice)) {
            event->body = NULL;
            continue;
        }
        built_on = built_on || !is_timeless(event);
        redate(arena, event, day);
    }
}

void events_take_back(Arena *arena, Events *events, Date day) {
    take_back(arena, *events, day);
    int kept = 0;
    EACH (event, *events)
        if (event->body)
            events->items[kept++] = *event;
    events->count = kept;
}

bool events_rest_on_days_after(Events events, Date day) {
    EACH (event, events)
        if (date_before(day, event->on) && !came_with_the_days(event) && !is_timeless(event))
            return true;
    return false;
}

static void add_postings(Arena *arena, Events *reposts, Date on, Postings postings, int sign) {
    bool extends = reposts->count && date_equal(LIST_LAST(*reposts)->on, on);
    Reposted reposted = extends ? *LIST_LAST(*reposts)->reposted : (Reposted){0};
    for (int ledger = 0; ledger < LEDGER_COUNT; ledger++)
        if (postings.to[ledger].cents)
            LIST_PUSH(arena, reposted.amounts,
                      (LedgerAmount){ledger, {sign * postings.to[ledger].cents}});
    reposts->count -= extends;
    if (reposted.amounts.count)
        LIST_PUSH(
            arena, *reposts,
            (Event){EVENT_REPOSTED, on, .reposted = arena_copy(arena, &reposted, sizeof reposted)});
}

Events events_repost(Arena *arena, Events events, Date day) {
    Events reposts = {0};
    Events kept = {0};
    EACH (event, events) {
        if (!date_before(day, event->on))
            continue;
        add_postings(arena, &reposts, event->on, event_postings(event), -1);
        LIST_PUSH(arena, kept, *event);
    }
    events_take_back(arena, &kept, day);
    EACH (event, kept)
        add_postings(arena, &reposts, day, event_postings(event), 1);
    return reposts;
}
