/* The way to a disconnection: a first notice, a final one, and the holds. No step is skipped, and
 * only a notice that was sent starts a clock. Ordering it is decided in core/commands/collections.
 */
#include "core/events/postings.h"
#include "core/terms/replay.h"

typedef struct {
    const Standing *standing;
    Date past; /* what has been given beyond this day is left out */
} Horizon;

/* While there are notices, only the debt that they name counts. */
static bool is_collectable(const Schedule *schedule, const void *context) {
    const Horizon *horizon = context;
    const Collection *collection = &horizon->standing->collection;
    return is_overdue(schedule, &horizon->standing->today) &&
           (!date_is_set(collection->named_on) || is_past_due(schedule, &collection->named_on)) &&
           !date_before(horizon->past, schedule->extended_to);
}

static bool is_enough_after(const Standing *standing, Date day, Money floor) {
    return ledger_sum(&standing->ledger, is_collectable, &(Horizon){standing, day}).cents >
           floor.cents;
}

/* The first of the days given for paying after which more than `floor` is overdue. */
static Date extended_to(const Standing *standing, Money floor) {
    Date first = NO_DATE;
    if (is_enough_after(standing, NO_DATE, floor))
        return NO_DATE;
    EACH (schedule, standing->ledger.open)
        if (is_enough_after(standing, schedule->extended_to, floor))
            first = date_earliest(first, schedule->extended_to);
    return first;
}

static void void_notices(Collection *collection) {
    collection->first_sent_on = collection->final_sent_on = collection->named_on = NO_DATE;
    collection->allowed_from = collection->lapses_after = collection->visited_on = NO_DATE;
    collection->named = NO_MONEY;
}

static Date last_good_day(const Standing *standing) {
    const Collection *collection = &standing->collection;
    const Rule *rules = standing->book->rules;
    if (!date_is_set(collection->final_sent_on))
        return date_is_set(collection->first_sent_on) && rules[RULE_FIRST_LAPSE].written
                   ? date_add_days(collection->first_sent_on, rules[RULE_FIRST_LAPSE].count)
                   : NO_DATE;
    Date day = collection->allowed_from;
    if (!rules[RULE_FINAL_LAPSE].written || !date_is_set(day))
        return NO_DATE;
    for (int i = 0; i < rules[RULE_FINAL_LAPSE].count; i++)
        day = business_day_from(standing->book, date_add_days(day, 1));
    return day;
}

/* Notices that went out before an agreement broke still stop at the sum that they said. */
static Money floor_of(const Standing *standing) {
    const Collection *collection = &standing->collection;
    bool noticed_earlier = date_is_set(collection->named_on) &&
                           date_before(collection->named_on, standing->deferral.broken_on);
    return collection->agreement_broken && !noticed_earlier
               ? NO_MONEY
               : standing->book->rules[RULE_COLLECT_OVER].money;
}

/* Notices end when the debt that they named is paid down, whatever has fallen due since. */
static void review_notices(Standing *standing) {
    Collection *collection = &standing->collection;
    if (date_is_set(collection->disconnected_on)) {
        collection->lapses_after = NO_DATE;
        collection->deposit_to_restore = money_max(collection->deposit_to_restore,
                                                   ledger_sum(&standing->ledger, is_deposit, NULL));
        return;
    }
    if (date_is_set(collection->named_on)) {
        collection->named = money_min(
            collection->named, ledger_sum(&standing->ledger, is_past_due, &collection->named_on));
        collection->named_paid = collection->named.cents <= floor_of(standing).cents;
        collection->agreement_broken &= !collection->named_paid;
    }
    if (collection->named_paid || winter_protects(standing))
        void_notices(collection);
    /* A hold puts off that day, and so the lapse, only if it is given before the day comes. */
    if (!date_is_set(collection->allowed_from) ||
        date_before(standing->today, collection->allowed_from))
        collection->allowed_from = collection_cut_from(standing);
    collection->lapses_after = last_good_day(standing);
    if (date_is_set(collection->lapses_after) &&
        date_before(collection->lapses_after, standing->today)) {
        collection->lapsed_on = date_add_days(collection->lapses_after, 1);
        void_notices(collection);
    }
}

/* A part payment that leaves enough past due changes nothing. One that does not ends the spell,
 * and its notices count for nothing in the next. */
void collection_review(Replay *replay) {
    Standing *standing = replay->standing;
    Collection *collection = &standing->collection;
    const Prepaid *prepaid = &standing->prepaid;
    Money overdue = standing_overdue(standing);
    if (date_is_set(collection->since) || overdue.cents)
        collection->extended_to = extended_to(standing, floor_of(standing));
    review_notices(standing);
    Money floor = floor_of(standing);
    if (prepaid->active ? prepaid->credit.cents == 0 : overdue.cents > floor.cents) {
        bool noticed =
            date_is_set(collection->named_on) && !date_is_set(collection->disconnected_on);
        collection->since = date_or(collection->since, standing->today);
        collection->to_stop = prepaid->active
                                  ? replay->rules[RULE_MINIMUM_PAYMENT].money
                                  : money_subtract(noticed ? collection->named : overdue, floor);
        return;
    }
    *collection = (Collection){.hold = collection->hold,
                               .certificates = overdue.cents ? collection->certificates : 0,
                               .disconnected_on = collection->disconnected_on,
                               .cut_for_agreement = collection->cut_for_agreement,
                               .cut_in_error = collection->cut_in_error,
                               .paid_while_off = collection->paid_while_off};
}

/* Paying what a notice asks always voids it, even if the money settles an older debt. */
void collection_see_paid(Standing *standing, Money amount) {
    standing->collection.named =
        money_max(NO_MONEY, money_subtract(standing->collection.named, amount));
    if (standing->winter.joined)
        standing->winter.paid = money_add(standing->winter.paid, amount);
    if (date_is_set(standing->collection.disconnected_on))
        standing->collection.paid_while_off =
            money_add(standing->collection.paid_while_off, amount);
}

void collection_adjust(Replay *replay, const Step *step) {
    owe_at_once(replay, step->event->kind == EVENT_WRITE_OFF ? ITEM_SERVICE : ITEM_REFUND,
                event_postings(step->event).to[LEDGER_RECEIVABLE]);
}

void collection_extend(Replay *replay, const Step *step) {
    const Extension *extension = step->event->extension;
    Subledger *ledger = &replay->standing->ledger;
    Schedules parts = ledger_take(replay->arena, ledger, extension->amount, is_past_due, &step->on);
    EACH (part, parts) {
        part->extended_to = date_latest(part->extended_to, extension->until);
        ledger_put(replay->arena, ledger, *part);
    }
}

/* What has since proved to be past due then, as by a returned payment, is not what it named. */
static void name_debt(Standing *standing, const Notice *notice) {
    Collection *collection = &standing->collection;
    Money past_due = ledger_sum(&standing->ledger, is_past_due, &standing->today);
    collection->lapsed_on = NO_DATE;
    collection->named_paid = false;
    if (standing->prepaid.active)
        return;
    collection->named = notice->named.cents ? money_min(notice->named, past_due) : past_due;
    collection->named_on = standing->today;
}

/* If a prepaid customer's channels fail, the notices start again as letters. */
static void see_notice(Standing *standing, const Notice *notice) {
    Collection *collection = &standing->collection;
    standing->unreachable = notice->failed || (standing->unreachable && notice->written);
    if (!date_is_set(collection->since) || notice->notice > NOTICE_FINAL)
        return;
    if (notice->failed) {
        if (standing->prepaid.active)
            collection->first_sent_on = NO_DATE;
    } else if (notice->notice == NOTICE_FIRST) {
        collection->first_sent_on = standing->today;
        /* A returned payment can revive an earlier final notice, which is not for this debt. */
        if (!standing->prepaid.active && notice->named.cents)
            collection->final_sent_on = collection->allowed_from = NO_DATE;
        collection->by_letter = notice->written && standing->prepaid.active;
        name_debt(standing, notice);
    } else if (date_is_set(collection->first_sent_on) || collection->agreement_broken) {
        collection->final_sent_on = standing->today;
        collection->allowed_from = NO_DATE;
        collection->served_unnamed = !notice->named.cents;
        if (collection->agreement_broken)
            name_debt(standing, notice);
    } else if (date_is_set(collection->lapsed_on) || collection->named_paid) {
        collection->served_unnamed = !notice->named.cents;
    }
}

Money collection_debt_to_name(const Standing *standing) {
    const Collection *collection = &standing->collection;
    return date_is_set(collection->named_on) && !collection->agreement_broken ? collection->named
                                                                              : standing->past_due;
}

RuleId collection_notice_rule(const Standing *standing, NoticeKind notice) {
    const Collection *collection = &standing->collection;
    bool first = notice == NOTICE_FIRST;
    if (!standing->prepaid.active)
        return first                          ? RULE_FIRST_NOTICE
               : collection->agreement_broken ? RULE_DEFER_NOTICE
                                              : RULE_FINAL_NOTICE;
    if (date_is_set(collection->first_sent_on) ? collection->by_letter : standing->unreachable)
        return first ? RULE_WRITTEN_FIRST_NOTICE : RULE_WRITTEN_FINAL_NOTICE;
    return first ? RULE_PREPAID_FIRST_NOTICE : RULE_PREPAID_FINAL_NOTICE;
}

/* The first day that the first notice allows a cut, and on prepaid the calendar too. */
static Date after_first_notice(const Standing *standing, Date not_before) {
    const Collection *collection = &standing->collection;
    const Rule *rules = standing->book->rules;
    Date day = date_latest(
        not_before, date_add_days(collection->first_sent_on,
                                  rules[collection_notice_rule(standing, NOTICE_FIRST)].count));
    if (!standing->prepaid.active)
        return day;
    return prepaid_cut_day_from(
        standing->book,
        date_latest(day, date_add_days(collection->since, rules[RULE_ZERO_DAYS].count)));
}

void collection_see(Replay *replay, const Step *step) {
    const Event *event = step->event;
    Collection *collection = &replay->standing->collection;
    if (replay->standing->prepaid.active)
        prepaid_see(replay, event);
    switch (event->kind) {
    case EVENT_NOTICE:
        see_notice(replay->standing, event->notice);
        break;
    case EVENT_CHANNELS:
    case EVENT_PREFERENCES:
        replay->standing->unreachable = false;
        break;
    case EVENT_HOLD:
        collection->certificates += event->hold->medical;
        if (!collection->hold || date_before(collection->hold->hold->until, event->hold->until))
            collection->hold = event;
        break;
    case EVENT_VISIT:
        collection->visited_on = event->on;
        break;
    case EVENT_DISCONNECTED:
        collection->disconnected_on = event->on;
        collection->cut_for_agreement = collection->agreement_broken;
        collection->cut_in_error = !replay->pinned && !date_is_set(collection->final_sent_on) &&
                                   !collection->served_unnamed;
        break;
    case EVENT_RECONNECTED:
        void_notices(collection);
        collection->disconnected_on = NO_DATE;
        collection->paid_while_off = collection->deposit_to_restore = NO_MONEY;
        collection->cut_for_agreement = collection->served_unnamed = false;
        break;
    default:
        break;
    }
}

static bool is_under_way(const Collection *collection) {
    return date_is_set(collection->since) && !date_is_set(collection->disconnected_on);
}

static NoticeKind notice_wanted(const Standing *standing, Date *from) {
    const Collection *collection = &standing->collection;
    const Rule *rules = standing->book->rules;
    *from = date_latest(collection->since, collection->lapsed_on);
    if (!is_under_way(collection) || date_is_set(collection->final_sent_on) ||
        winter_protects(standing))
        return 0;
    if (collection->agreement_broken) {
        *from = date_latest(standing->deferral.broken_on, collection->lapsed_on);
        return NOTICE_FINAL;
    }
    if (!date_is_set(collection->first_sent_on))
        return NOTICE_FIRST;
    *from = date_add_days(after_first_notice(standing, NO_DATE),
                          -rules[collection_notice_rule(standing, NOTICE_FINAL)].count);
    return NOTICE_FINAL;
}

static Date after_extension(const Collection *collection, Date day) {
    return date_is_set(collection->extended_to)
               ? date_latest(day, date_add_days(collection->extended_to, 1))
               : day;
}

NoticeKind collection_next_notice(const Standing *standing, Date *from) {
    NoticeKind notice = notice_wanted(standing, from);
    *from = after_extension(&standing->collection, *from);
    return notice;
}

Date collection_cut_from(const Standing *standing) {
    const Collection *collection = &standing->collection;
    const Rule *rules = standing->book->rules;
    if (!is_under_way(collection) || !date_is_set(collection->final_sent_on))
        return NO_DATE;
    Date from = date_add_days(collection->final_sent_on,
                              rules[collection_notice_rule(standing, NOTICE_FINAL)].count);
    if (!collection->agreement_broken)
        from = after_first_notice(standing, from);
    from = after_extension(collection, from);
    return collection->hold ? date_latest(from, date_add_days(collection->hold->hold->until, 1))
                            : from;
}
