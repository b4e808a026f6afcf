/* Whatever a command was, an ordered cut that it leaves without grounds is cancelled, and service
 * that it makes due back is ordered reconnected. */
#include "core/dispatch/dispatch.h"
#include "core/dispatch/forecast.h"
#include "core/state/protection.h"

enum { HOURS_A_DAY = 24 };

/* Why an ordered cut must now be called off, in words for the crew; or NULL. */
static const char *objection_to_cut(Decision *decision, const Catalog *catalog) {
    const Account *account = account_so_far(decision);
    const Standing *after = standing_so_far(decision);
    const Weather *weather = weather_at(decision->arena, catalog, account, decision->today);
    Date from = collection_cut_from(after);
    if (account_has_ended(account) || !date_is_set(from) || date_before(decision->today, from))
        return "Paid, arranged or held: do not cut";
    if (weather_forbidding(catalog, account, after->book, weather) != NO_RULE)
        return "The forecast forbids it: do not cut";
    if (account_needs_visit(account, after->book) && !date_is_set(after->collection.visited_on))
        return "The household must be visited first: do not cut";
    return NULL;
}

static void review_cut(Decision *decision, const Catalog *catalog, const Order *cut) {
    const Collection *after = &standing_so_far(decision)->collection;
    if (date_is_set(after->disconnected_on))
        return;
    const char *objection = objection_to_cut(decision, catalog);
    if (objection && cut->state == ORDER_DISPATCHED)
        warn(decision, "recall", "The cut that was ordered is canceled. Tell %s now.",
             text_or(cut->assignee, "the crew"));
    else if (objection)
        pass(decision, NO_RULE, "The cut that was ordered is canceled.");
    if (objection) {
        order_close(decision, cut, ORDER_CANCELLED, objection);
    } else if (after->to_stop.cents != cut->amount.cents) {
        Order changed = *cut;
        changed.amount = after->to_stop;
        order_change(decision, changed);
    }
}

void orders_follow_forecast(Decision *decision, const Weather *forecast) {
    Arena *arena = decision->arena;
    Directory *directory = decision->situation->directory;
    if (!directory || !date_equal(forecast->day, decision->today))
        return;
    Catalog catalog = *decision->catalog;
    LIST_OWN(arena, catalog.forecasts);
    LIST_PUSH(arena, catalog.forecasts, forecast);
    AccountNames ordered = directory->filed_under(directory, arena, CUT_ORDERED_KEY, INT32_MAX);
    EACH (name, ordered) {
        Decision *side = decision_enter(decision, name->number);
        const Order *cut = orders_open(&side->account->orders, ORDER_CUT);
        if (cut && side->standing)
            review_cut(side, &catalog, cut);
    }
}

static void order_reconnection(Decision *decision, const Standing *after) {
    const Event *paid = after->prepaid.active ? after->prepaid.restored_by : NULL;
    int hours = decision->rules[RULE_RECONNECT_HOURS].count;
    Date due_on =
        date_add_days(decision->today, paid ? paid->payment->late_in_day : hours / HOURS_A_DAY);
    if (order_place(decision, (Order){.kind = ORDER_RECONNECT, .due_on = due_on}))
        pass(decision, paid ? RULE_RESTORE_BY : RULE_RECONNECT_HOURS,
             "The reconnection is ordered, and is due by %s.", DAY(due_on));
}

static void review_reconnection(Decision *decision, const Order *ordered) {
    bool was_due = restoration_of(decision->account, decision->standing).due;
    const Standing *after = standing_so_far(decision);
    bool is_due = restoration_of(account_so_far(decision), after).due;
    if (is_due && !was_due && !ordered)
        order_reconnection(decision, after);
    else if (was_due && !is_due && ordered && date_is_set(after->collection.disconnected_on))
        order_close(decision, ordered, ORDER_CANCELLED, "What was to restore service is undone");
}

Events orders_follow_drafts(Arena *arena, const Account *account, const Standing *standing,
                            Events events) {
    Events placed = {0};
    const char *trace = NULL;
    EACH (event, events)
        trace = event->kind == EVENT_PAYMENT ? text_or(event->payment->trace, trace) : trace;
    if (!trace || !restoration_of(account, standing).due ||
        orders_open(&account->orders, ORDER_RECONNECT))
        return placed;
    int days = standing->book->rules[RULE_RECONNECT_HOURS].count / HOURS_A_DAY;
    Order order = {arena_format(arena, "%s.reconnect", trace), ORDER_RECONNECT, ORDER_BOOKED,
                   date_add_days(standing->today, days), .revision = 1};
    LIST_PUSH(
        arena, placed,
        (Event){EVENT_ORDER, standing->today, .order = arena_copy(arena, &order, sizeof order)});
    return placed;
}

void orders_follow_collection(Decision *decision) {
    if (!decision->standing || !decision->events.count)
        return;
    bool is_off = date_is_set(decision->standing->collection.disconnected_on);
    if (!is_off && !orders_open(&decision->account->orders, ORDER_CUT))
        return;
    Orders orders = orders_so_far(decision);
    if (is_off)
        review_reconnection(decision, orders_open(&orders, ORDER_RECONNECT));
    else if (orders_open(&orders, ORDER_CUT))
        review_cut(decision, decision->catalog, orders_open(&orders, ORDER_CUT));
}
