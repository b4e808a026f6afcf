/* A meter's usage by month, by day and by hour. Enter goes into the selected bar. */
#include "screens/parts/parts.h"

enum { CHART_ROWS = 10, SCALE_END = 9, MONTHS_SHOWN = 13, BARS_MAX = 31, DAY_MINUTES_MAX = 1500 };

typedef enum { BY_MONTH, BY_DAY, BY_HOUR } Scale;

typedef struct {
    Scale scale;
    int meter;
    Date day; /* that is selected, or is in the month that is; unset: the latest with usage */
    Date first_day;
    Date last_day;
    int hour;
    bool received; /* it shows what a net meter sent to the grid */
} State;

typedef struct {
    int64_t milli;
    bool known;
    bool shared; /* from a bill, by days */
    Label label;
} Bar;

typedef struct {
    Bar bars[BARS_MAX];
    int count;
    int selected;
    int step; /* columns from one bar to the next */
} Chart;

/* Days that a bill or a prepaid charge covers. */
typedef struct {
    Date from;
    Date to;
    Exact usage;
} Stretch;

typedef LIST(Stretch) Stretches;

static Stretches stretches_of(Arena *arena, const Account *account, const State *state) {
    int meter = state->meter;
    Stretches all = {0};
    EACH (served, account->meters.items[meter].periods)
        if (served->bill && served_days(served))
            LIST_PUSH(arena, all,
                      (Stretch){served->from, served->to,
                                state->received ? served->net.received : served->usage});
    EACH (event, account->events) {
        const DailyCharge *charge = event->kind == EVENT_DAILY_CHARGE ? event->daily : NULL;
        if (charge && !state->received && charge->meter == meter && !charge->estimated &&
            charge->days)
            LIST_PUSH(
                arena, all,
                (Stretch){date_add_days(charge->to, -charge->days), charge->to, charge->usage});
    }
    return all;
}

static Load load_of(Arena *arena, const Account *account, const State *state, Date from, Date to) {
    const Meter *meter = &account->meters.items[state->meter];
    Meter channel = state->received ? meter_received_channel(meter) : *meter;
    return meter_load(arena, &channel, from, to);
}

static void find_days(State *state, const Account *account, Stretches stretches) {
    Date end = state->first_day = NO_DATE;
    EACH (stretch, stretches) {
        state->first_day = date_earliest(state->first_day, stretch->from);
        end = date_latest(end, stretch->to);
    }
    EACH (event, account->events) {
        if (event->kind == EVENT_INTERVALS && event->intervals->meter == state->meter) {
            state->first_day = date_earliest(state->first_day, event->intervals->from);
            end = date_latest(end, event->intervals->to);
        }
    }
    state->last_day = date_add_days(end, -1);
    state->day = date_latest(state->first_day, date_earliest(state->day, state->last_day));
}

/* From readings of a day or less, and for a day that has none, its share of what was charged. */
static Bar bar_of_days(Arena *arena, Load load, Stretches stretches, Date from, Date to) {
    Bar bar = {0};
    Exact shares = {0};
    for (Date day = from; date_before(day, to); day = date_add_days(day, 1)) {
        Load readings = load_between(arena, load, day, date_add_days(day, 1));
        if (readings.count && readings.items[0].minutes <= DAY_MINUTES_MAX) {
            bar.milli += load_total(readings).milli;
            bar.known = true;
            continue;
        }
        EACH (stretch, stretches) {
            if (date_before(day, stretch->from) || !date_before(day, stretch->to))
                continue;
            int days = days_between(stretch->from, stretch->to);
            shares = exact_add(shares, exact_scale(stretch->usage, 1, days));
            bar.known = true;
            bar.shared |= days > 1;
        }
    }
    bar.milli += exact_to_quantity(shares).milli;
    return bar;
}

static void chart_months(Arena *arena, const Account *account, const State *state,
                         Stretches stretches, Chart *chart) {
    Date month = date_month_start(state->day);
    Date first = date_latest(date_month_start(state->first_day),
                             date_add_months(date_month_start(state->last_day), 1 - MONTHS_SHOWN));
    first = date_earliest(first, month);
    Load load = load_of(arena, account, state, first, date_add_months(first, MONTHS_SHOWN));
    chart->step = 5;
    for (Date from = first; chart->count < MONTHS_SHOWN && !date_before(state->last_day, from);
         from = date_add_months(from, 1)) {
        Bar *bar = &chart->bars[chart->count];
        *bar = bar_of_days(arena, load, stretches, from, date_add_months(from, 1));
        snprintf(bar->label.text, sizeof bar->label.text, "%s", month_name(date_civil(from).month));
        chart->selected = date_equal(from, month) ? chart->count : chart->selected;
        chart->count++;
    }
}

static void chart_days(Arena *arena, const Account *account, const State *state,
                       Stretches stretches, Chart *chart) {
    Date first = date_month_start(state->day);
    Date end = date_add_months(first, 1);
    Load load = load_of(arena, account, state, first, end);
    *chart = (Chart){
        .count = days_between(first, end), .selected = days_between(first, state->day), .step = 2};
    for (int i = 0; i < chart->count; i++) {
        chart->bars[i] = bar_of_days(arena, load, stretches, date_add_days(first, i),
                                     date_add_days(first, i + 1));
        chart->bars[i].label = i % 3 ? (Label){0} : decimal_label(i + 1, 0, 0);
    }
}

/* An hour that the clocks repeat has both in its bar, and one that they skip has nothing. */
static void chart_hours(Arena *arena, const Account *account, const State *state, Chart *chart) {
    Load load = load_of(arena, account, state, state->day, date_add_days(state->day, 1));
    *chart = (Chart){.count = DAY_HOURS, .selected = state->hour, .step = 2};
    EACH (run, load) {
        for (int i = 0; i < run->count && run->minutes <= MINUTES_AN_HOUR; i++) {
            Bar *bar = &chart->bars[run_start_of(run, i) % MINUTES_A_DAY / MINUTES_AN_HOUR];
            bar->milli += run->milli[i];
            bar->known = true;
        }
    }
    for (int hour = 0; hour < DAY_HOURS; hour += 3)
        snprintf(chart->bars[hour].label.text, sizeof(Label), "%02d", hour);
}

static Label rounded(int64_t milli) {
    Quantity quantity = {milli};
    return quantity_label(milli < 100000 ? quantity
                                         : exact_to_whole_quantity(exact_quantity(quantity)));
}

static void show_chart(Page *page, const Chart *chart, Unit unit) {
    int64_t top = 0;
    for (int i = 0; i < chart->count; i++)
        top = chart->bars[i].milli > top ? chart->bars[i].milli : top;
    for (int row = CHART_ROWS - 1; row >= 0; row--) {
        page_row(page);
        if (row >= CHART_ROWS - 2)
            page_right(page, SCALE_END, STYLE_DIM, "%s",
                       row == CHART_ROWS - 1 ? rounded(top).text : unit_name(unit));
        for (int i = 0; i < chart->count; i++)
            page_fill(page, SCALE_END + 2 + i * chart->step, chart->step > 2 ? chart->step - 2 : 1,
                      i == chart->selected ? STYLE_BOLD : STYLE_KEY,
                      chart_glyph(chart->bars[i].milli, top, row, CHART_ROWS));
    }
    page_row(page);
    for (int i = 0; i < chart->count; i++)
        if (*chart->bars[i].label.text)
            page_text(page, SCALE_END + 2 + i * chart->step, 0, STYLE_DIM, "%s",
                      chart->bars[i].label.text);
    page_row(page);
    page_text(page, SCALE_END + 2 + chart->selected * chart->step + (chart->step > 2), 1,
              STYLE_BOLD, "▲");
}

static void show_selected(Page *page, const State *state, const Chart *chart, Unit unit) {
    const Bar *bar = &chart->bars[chart->selected];
    Civil civil = date_civil(state->day);
    const char *month = arena_format(page->arena, "%s %d", month_name(civil.month), civil.year);
    const char *day =
        arena_format(page->arena, "%s %s", weekday_name(date_weekday(state->day)), DAY(state->day));
    const char *when = state->scale == BY_MONTH ? month
                       : state->scale == BY_DAY
                           ? day
                           : arena_format(page->arena, "From %02d:00", state->hour);
    int64_t total = 0;
    for (int i = 0; i < chart->count; i++)
        total += chart->bars[i].milli;
    if (bar->known)
        page_line(page, STYLE_BOLD, "%s: %s %s%s", when, rounded(bar->milli).text, unit_name(unit),
                  bar->shared ? ", as a share by days of what was billed" : "");
    else
        page_line(page, STYLE_BOLD, "%s: there are no readings.", when);
    page_line(page, STYLE_PLAIN, "%s: %s %s",
              state->scale == BY_MONTH ? "These months"
              : state->scale == BY_DAY ? month
                                       : day,
              rounded(total).text, unit_name(unit));
}

static void build(App *app, View *view, Page *page) {
    static const char *const SCALES[] = {"month", "day", "hour"};
    static const char *const HINTS[] = {"←→|month|Enter|its days|Tab|next meter|Esc|back",
                                        "←→|day|Enter|its hours|Esc|months",
                                        "←→|hour|↑↓|day|Esc|days"};
    State *state = view->state;
    Outcome current;
    Chart chart = {0};
    if (!app_account(app, view, page, &current))
        return;
    const Account *account = current.account;
    if (state->received && !account->meters.items[state->meter % account->meters.count].net_metered)
        *state = (State){.meter = state->meter + 1};
    state->meter %= account->meters.count;
    const Meter *meter = &account->meters.items[state->meter];
    Stretches stretches = stretches_of(page->arena, account, state);
    find_days(state, account, stretches);
    show_identity(page, account);
    page_rule(page,
              arena_format(page->arena, "%s: %s by %s", meter_title(page->arena, meter),
                           state->received ? "sent to the grid" : "usage", SCALES[state->scale]));
    page->hints = HINTS[state->scale];
    if (meter->net_metered && !state->received && state->scale == BY_MONTH)
        page->hints = "←→|month|Enter|its days|Tab|sent to the grid|Esc|back";
    if (!date_is_set(state->first_day)) {
        state->day = NO_DATE;
        page_line(page, STYLE_PLAIN, "It has no bills or intervals yet.");
        return;
    }
    if (state->scale == BY_MONTH)
        chart_months(page->arena, account, state, stretches, &chart);
    else if (state->scale == BY_DAY)
        chart_days(page->arena, account, state, stretches, &chart);
    else
        chart_hours(page->arena, account, state, &chart);
    Unit unit = meter_unit(store_catalog(app->store), meter);
    show_chart(page, &chart, unit);
    show_selected(page, state, &chart, unit);
}

static bool key(App *app, View *view, Key pressed) {
    State *state = view->state;
    int across = (pressed == PRESS_RIGHT) - (pressed == PRESS_LEFT);
    int down = (pressed == PRESS_DOWN) - (pressed == PRESS_UP);
    (void)app;
    if (pressed != PRESS_TAB && !date_is_set(state->day))
        return false;
    if (pressed == PRESS_TAB)
        *state = (State){.meter = state->meter + state->received, .received = !state->received};
    else if (pressed == PRESS_ENTER && state->scale != BY_HOUR)
        state->scale++;
    else if (pressed == PRESS_ESCAPE && state->scale != BY_MONTH)
        state->scale--;
    else if (across && state->scale == BY_HOUR)
        state->hour = (state->hour + across + DAY_HOURS) % DAY_HOURS;
    else if (across || down)
        state->day = state->scale == BY_MONTH ? date_add_months(state->day, across + down)
                                              : date_add_days(state->day, across + down);
    else
        return false;
    return true;
}

static const Screen USAGE_SCREEN = {
    "Usage from the meter's intervals; a day that has none gets its share of its bill. Left and "
    "Right select a bar, Enter goes into it, Esc comes out, and Tab shows what a net meter sent to "
    "the grid, or the next meter.",
    build, key, .reason = CALL_METER};

void usage_open(App *app) {
    Arena arena = {0};
    if (app_top(app)->screen == &USAGE_SCREEN)
        return;
    State *state = ARENA_NEW(&arena, State);
    app_open_with(app, &USAGE_SCREEN, app_top(app)->account, arena, state);
}
