/* The way to a disconnection: a first notice, a final one, and the holds. No step is skipped, and
 * only a notice that was sent starts a clock. Ordering it is decided in core/collections. */
#include "core/standing/replay.h"

/* A part payment that leaves enough past due changes nothing. One that does not ends the spell,
 * and its notices count for nothing in the next. */
void collection_review(Replay *replay) {
    Collection *collection = &replay->standing->collection;
    if (!replay->standing->asks.count && !date_is_set(collection->since))
        return;
    Money overdue = asks_overdue(replay);
    Money floor =
        collection->agreement_broken ? NO_MONEY : replay->book->rules[RULE_COLLECT_OVER].money;
    if (overdue.cents > floor.cents) {
        collection->since = date_or(collection->since, replay->standing->today);
        return;
    }
    *collection = (Collection){.hold = collection->hold,
                               .certificates = overdue.cents ? collection->certificates : 0,
                               .disconnected_on = collection->disconnected_on,
                               .cut_for_agreement = collection->cut_for_agreement};
}

static void see_notice(Standing *standing, NoticeKind notice) {
    Collection *collection = &standing->collection;
    if (!date_is_set(collection->since))
        return;
    if (notice == NOTICE_FIRST)
        collection->first_sent_on = standing->today;
    else if (notice == NOTICE_FINAL &&
             (date_is_set(collection->first_sent_on) || collection->agreement_broken))
        collection->final_sent_on = standing->today;
}

void collection_see(Replay *replay, const Event *event) {
    Collection *collection = &replay->standing->collection;
    switch (event->kind) {
    case EVENT_NOTICE:
        see_notice(replay->standing, event->notice->notice);
        break;
    case EVENT_HOLD:
        collection->certificates += event->hold->medical;
        if (!collection->hold || date_before(collection->hold->hold->until, event->hold->until))
            collection->hold = event;
        break;
    case EVENT_DISCONNECTED:
        collection->disconnected_on = event->on;
        collection->cut_for_agreement = collection->agreement_broken;
        break;
    case EVENT_RECONNECTED:
        collection->disconnected_on = collection->first_sent_on = collection->final_sent_on =
            NO_DATE;
        collection->cut_for_agreement = false;
        break;
    default:
        break;
    }
}

static bool is_under_way(const Collection *collection) {
    return date_is_set(collection->since) && !date_is_set(collection->disconnected_on);
}

NoticeKind collection_next_notice(const Standing *standing, Date *from) {
    const Collection *collection = &standing->collection;
    const Rule *rules = standing->book->rules;
    *from = collection->since;
    if (!is_under_way(collection) || date_is_set(collection->final_sent_on))
        return 0;
    if (collection->agreement_broken) {
        *from = standing->deferral.broken_on;
        return NOTICE_FINAL;
    }
    if (!date_is_set(collection->first_sent_on))
        return NOTICE_FIRST;
    *from = date_add_days(collection->first_sent_on,
                          rules[RULE_FIRST_NOTICE].count - rules[RULE_FINAL_NOTICE].count);
    return NOTICE_FINAL;
}

Date collection_cut_from(const Standing *standing) {
    const Collection *collection = &standing->collection;
    const Rule *rules = standing->book->rules;
    if (!is_under_way(collection) || !date_is_set(collection->final_sent_on))
        return NO_DATE;
    Date from =
        collection->agreement_broken
            ? date_add_days(collection->final_sent_on, rules[RULE_DEFER_NOTICE].count)
            : date_latest(date_add_days(collection->final_sent_on, rules[RULE_FINAL_NOTICE].count),
                          date_add_days(collection->first_sent_on, rules[RULE_FIRST_NOTICE].count));
    return collection->hold ? date_latest(from, date_add_days(collection->hold->hold->until, 1))
                            : from;
}
