/* A prepaid caller's questions, answered at once. */
#include "screens/prepaid/prepaid.h"

enum { CHART_AT = 10, CHART_ROWS = 4 };

static void answer(Page *page, const char *question, Style style, const char *text) {
    show_answer(page, question, style, "%s", text);
}

static const char *how_much(App *app, Arena *arena, const Outcome *view) {
    const Prepaid *prepaid = &view->standing->prepaid;
    int days = prepaid_days_left(store_catalog(app->store), view->account, view->standing);
    if (prepaid->credit.cents == 0 || days < 0)
        return arena_string(arena, USD(prepaid->credit));
    return arena_format(arena, "%s, about %d day%s at the recent daily cost", USD(prepaid->credit),
                        days, text_plural(days));
}

static const char *last_payment(Arena *arena, const Prepaid *prepaid) {
    for (int i = prepaid->movements.count - 1; i >= 0; i--) {
        const Movement *movement = &prepaid->movements.items[i];
        if (movement->paid.cents)
            return arena_format(arena, "%s on %s: %s to credit, %s to the debt",
                                USD(movement->paid), date_short(movement->on).text,
                                USD(money_subtract(movement->paid, movement->to_grace)),
                                USD(movement->to_grace));
    }
    return "none since joining";
}

static const char *sent(Arena *arena, Date on) {
    return date_is_set(on) ? arena_format(arena, "sent %s", date_short(on).text) : "not sent";
}

/* "Mon, Tue or Thu". The set counts from 1. */
static const char *any_of_weekdays(Arena *arena, Flags days) {
    const char *text = "";
    for (unsigned day = 1; days.bits; day++) {
        if (!flags_have(days, day))
            continue;
        days.bits &= ~FLAG(day);
        const char *joint = days.bits ? ", " : " or ";
        text = arena_format(arena, "%s%s%s", text, *text ? joint : "", weekday_name(day - 1));
    }
    return text;
}

static const char *when_cut(Arena *arena, const Standing *standing) {
    const Collection *collection = &standing->collection;
    const Rule *rules = standing->book->rules;
    Date day = prepaid_earliest_cutoff(standing);
    if (date_is_set(collection->disconnected_on))
        return arena_format(arena, "off since %s", DAY(collection->disconnected_on));
    if (!date_is_set(day))
        return arena_format(arena, "not while there is credit, nor for %d days after it runs out",
                            rules[RULE_ZERO_DAYS].count);
    return arena_format(arena,
                        "%s %s at %s at the earliest. Credit ran out %s; it takes %d days, two "
                        "notices (first %s, final %s), and a %s that is no holiday or its eve.",
                        weekday_name(date_weekday(day)), DAY(day),
                        rules[RULE_CUT_FROM].written->value, date_short(collection->since).text,
                        rules[RULE_ZERO_DAYS].count, sent(arena, collection->first_sent_on),
                        sent(arena, collection->final_sent_on),
                        any_of_weekdays(arena, rules[RULE_CUT_WEEKDAYS].set));
}

/* The credit at the end of each day, up to today. */
static void show_chart(Page *page, const Standing *standing) {
    int days = page->width - 1 - CHART_AT;
    days = days_between(standing->prepaid.since, standing->today) < days
               ? days_between(standing->prepaid.since, standing->today) + 1
               : days;
    Date first = date_add_days(standing->today, 1 - days);
    int64_t *cents = ARENA_ARRAY(page->arena, int64_t, days);
    int64_t top = 0;
    EACH (movement, standing->prepaid.movements)
        for (int day = days_between(first, movement->on) > 0 ? days_between(first, movement->on)
                                                             : 0;
             day < days; day++)
            cents[day] = movement->credit.cents;
    for (int day = 0; day < days; day++)
        top = cents[day] > top ? cents[day] : top;
    page_rule(page, arena_format(page->arena, "Credit each day since %s", date_short(first).text));
    for (int row = CHART_ROWS - 1; row >= 0; row--) {
        page_row(page);
        if (row == CHART_ROWS - 1 || row == 0)
            page_right(page, CHART_AT - 1, STYLE_DIM, "%s", USD((Money){row ? top : 0}));
        for (int day = 0; day < days; day++)
            page_text(page, CHART_AT + day, 1, STYLE_KEY, "%s",
                      chart_glyph(cents[day], top, row, CHART_ROWS));
    }
}

static void build(App *app, View *view, Page *page) {
    Arena *arena = page->arena;
    Outcome current;
    if (!app_account(app, view, page, &current))
        return;
    const Standing *standing = current.standing;
    const Channels *channels = &current.account->channels;
    show_identity(page, current.account);
    page_rule(page, "Prepaid");
    if (!standing->prepaid.active) {
        page_line(page, STYLE_PLAIN, "The account is not prepaid.");
        return;
    }
    answer(page, "Left", standing->prepaid.credit.cents ? STYLE_BOLD : STYLE_ALERT,
           how_much(app, arena, &current));
    answer(page, "Debt to repay", STYLE_PLAIN, arena_string(arena, USD(standing->prepaid.grace)));
    answer(page, "Last payment", STYLE_PLAIN, last_payment(arena, &standing->prepaid));
    answer(page, "Cut off", date_is_set(standing->collection.since) ? STYLE_ALERT : STYLE_PLAIN,
           when_cut(arena, standing));
    answer(page, "To be restored", STYLE_PLAIN, restoration_text(arena, standing));
    answer(page, "Reached by", standing->unreachable ? STYLE_ALERT : STYLE_PLAIN,
           arena_format(arena, "%s %s %s%s", text_or(channels->email, ""),
                        text_or(channels->sms, ""), text_or(channels->voice, ""),
                        standing->unreachable ? ": none of them works" : ""));
    if (date_is_set(first_payment_due(standing)))
        answer(page, "First payment", STYLE_ALERT,
               arena_format(arena, "%s by %s", USD(standing->book->rules[RULE_FIRST_PAYMENT].money),
                            DAY(first_payment_due(standing))));
    if (has_satisfactory_credit(standing))
        answer(page, "Credit standing", STYLE_GOOD, "satisfactory");
    show_chart(page, standing);
    page->hints = "p|pay|m|statement, channels, leaving|Esc|back";
}

static const Screen PREPAID_SCREEN = {
    "What is left and for how long, where the last payment went, the earliest that service can be "
    "cut, and what restores it. "
    "The earliest cut-off assumes that notices not yet sent go out on time.",
    build, .reason = CALL_PREPAID};

void prepaid_open(App *app) {
    const char *account = app_top(app)->account;
    Arena arena = {0};
    Outcome current;
    if (store_view(app->store, &arena, account, &current, &app->message) &&
        current.account->prepaid)
        app_open(app, &PREPAID_SCREEN, account, 0);
    else
        form_open(app, &PREPAID_FORM, account, NULL);
    arena_finish(&arena);
}
