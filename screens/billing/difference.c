/* "Why is it different?" With two fuels, each has a column. */
#include "screens/parts/parts.h"

enum { FUELS_MAX = 3, DETAIL_AT = 16, COLUMN_WIDTH = 10, TOTAL_END = COLUMNS_MIN - 1 };

typedef enum { PART_DAYS, PART_USAGE, PART_SENT, PART_BANK, PART_PRICES, PART_FEES, PART_ALL } Part;

typedef struct {
    const Bill *before;
    const Bill *bill;
    Difference whole;
    Unit units[FUELS_MAX];
    Difference fuels[FUELS_MAX];
    int fuel_count; /* 0 if there is only one */
} Comparison;

static Money part_of(const Difference *parts, Part part) {
    return (Money[]){parts->days,   parts->daily_usage, parts->sent,  parts->bank,
                     parts->prices, parts->fees,        parts->change}[part];
}

static bool has_unit(const Bill *bill, Unit unit) {
    EACH (service, bill->services)
        if (service->unit == unit)
            return true;
    return false;
}

static Comparison comparison_of(App *app, Arena *arena, const Bill *before, const Bill *bill) {
    const Catalog *catalog = store_catalog(app->store);
    Comparison all = {before, bill, bill_difference(arena, catalog, before, bill)};
    for (Unit unit = 1; choice_name(UNIT_NAMES, unit) && all.fuel_count < FUELS_MAX; unit++) {
        if (!has_unit(before, unit) && !has_unit(bill, unit))
            continue;
        all.units[all.fuel_count] = unit;
        all.fuels[all.fuel_count++] = bill_difference_in(arena, catalog, before, bill, unit);
    }
    all.fuel_count = all.fuel_count > 1 ? all.fuel_count : 0;
    return all;
}

static int fuel_end(const Comparison *all, int fuel) {
    return TOTAL_END - (all->fuel_count - fuel) * COLUMN_WIDTH;
}

static void show_change(Page *page, int end, Style style, Money amount) {
    page_right(page, end, style, "%s%s", amount.cents > 0 ? "+" : "", money_figure(amount).text);
}

static void show_detail(Page *page, const Comparison *all, Style style, const char *detail) {
    page_wrap(page, DETAIL_AT, fuel_end(all, -1) - DETAIL_AT, style, "%s", detail);
}

static void show_part(Page *page, const Comparison *all, Part part, const char *detail) {
    static const char *const NAMES[] = {"Days",   "Daily usage", "Solar sent", "Solar bank",
                                        "Prices", "Fees",        "In all"};
    Style style = part == PART_ALL ? STYLE_BOLD : STYLE_PLAIN;
    page_row(page);
    page_text(page, 3, 0, style, "%s", NAMES[part]);
    for (int i = 0; i < all->fuel_count; i++)
        show_change(page, fuel_end(all, i), style, part_of(&all->fuels[i], part));
    show_change(page, TOTAL_END, style, part_of(&all->whole, part));
    show_detail(page, all, part == PART_ALL ? style : STYLE_DIM, detail);
}

static void show_usage(Page *page, const Comparison *all) {
    EACH (now, all->bill->services) {
        const Service *then = bill_service(all->before, now->meter);
        const char *detail =
            arena_format(page->arena, "%s %s a day, against %s",
                         daily_usage(now->usage, service_days(now)).text, unit_name(now->unit),
                         then ? daily_usage(then->usage, service_days(then)).text : "none");
        if (now == all->bill->services.items) {
            show_part(page, all, PART_USAGE, detail);
        } else {
            page_row(page);
            show_detail(page, all, STYLE_DIM, detail);
        }
    }
}

/* Of the first net meter, if either bill has one. */
static void show_solar(Page *page, const Comparison *all) {
    Arena *arena = page->arena;
    EACH (now, all->bill->services) {
        const Service *then = bill_service(all->before, now->meter);
        if (!then || (!now->net.on && !then->net.on))
            continue;
        bool in_money = netting_is_in_money(&now->net);
        show_part(page, all, PART_SENT,
                  arena_format(arena, "%s kWh a day to the grid, against %s",
                               daily_usage(now->net.received, service_days(now)).text,
                               daily_usage(then->net.received, service_days(then)).text));
        show_part(page, all, PART_BANK,
                  arena_format(arena, "began with %s, against %s",
                               bank_text(arena, now->net.before, in_money),
                               bank_text(arena, then->net.before, in_money)));
        return;
    }
}

static const char *fees_detail(Arena *arena, const Comparison *all) {
    Money of_neither = money_subtract(all->bill->other, all->before->other);
    bool true_up = all->before->true_ups.count || all->bill->true_ups.count;
    if (all->fuel_count && of_neither.cents)
        return arena_format(arena, "%s is for neither fuel", USD(of_neither));
    if (all->fuel_count)
        return true_up ? "true-up, basic charge and tax" : "basic charge and tax";
    return true_up ? "true-up of estimates, basic charge, tax and fees"
                   : "basic charge, tax, late charges and adjustments";
}

static void show_comparison(Page *page, const char *when, const Comparison *all) {
    Arena *arena = page->arena;
    const Bill *before = all->before;
    page_rule(page, arena_format(arena, "%s: bill %d, to %s", when, before->number,
                                 DAY(bill_to(before))));
    for (int i = 0; i < all->fuel_count; i++)
        page_right(page, fuel_end(all, i) + 1, STYLE_BOLD, " %s ",
                   all->units[i] == UNIT_KWH ? "Electric" : "Gas");
    if (all->fuel_count)
        page_right(page, TOTAL_END, STYLE_BOLD, " Bill");
    show_part(page, all, PART_DAYS,
              arena_format(arena, "%d, against %d", service_days(all->bill->services.items),
                           service_days(before->services.items)));
    show_usage(page, all);
    show_solar(page, all);
    show_part(page, all, PART_PRICES,
              all->whole.prices.cents ? "the same usage, at new prices" : "no change");
    show_part(page, all, PART_FEES, fees_detail(arena, all));
    show_part(
        page, all, PART_ALL,
        arena_format(arena, "%s, against %s", USD(bill_total(all->bill)), USD(bill_total(before))));
    if (before->estimate || all->bill->estimate)
        page_line(page, STYLE_CAUTION, "  Bill %d is an estimate.",
                  all->bill->estimate ? all->bill->number : before->number);
}

/* The fuel that did most of that part, as words to follow "more" or "less". */
static const char *fuel_words(const Comparison *all, int sign, bool spanish) {
    int most = 0;
    for (int i = 1; i < all->fuel_count; i++)
        if (sign * all->fuels[i].daily_usage.cents > sign * all->fuels[most].daily_usage.cents)
            most = i;
    if (!all->fuel_count)
        return "";
    return all->units[most] != UNIT_KWH ? " gas" : spanish ? " electricidad" : " electricity";
}

/* Whether the part went the way that usually costs more. While a bank pays for the energy, a rider
 * that is a credit can turn the money around, so a net meter's energy goes by its kWh. */
static bool is_dearer_way(const Comparison *all, Part part, int sign) {
    EACH (now, all->bill->services) {
        const Service *then = bill_service(all->before, now->meter);
        if (!now->net.on || !then || (part != PART_SENT && (part != PART_USAGE || all->fuel_count)))
            continue;
        bool sent = part == PART_SENT;
        int change = exact_compare(
            exact_scale(sent ? now->net.received : now->usage, service_days(then), 1),
            exact_scale(sent ? then->net.received : then->usage, service_days(now), 1));
        return sent ? change < 0 : change > 0;
    }
    return sign > 0;
}

/* The change, and the part that did most to bring it about. */
static const char *say_difference(Arena *arena, const Comparison *all, Language language) {
    static const char *const CAUSES[][2][2] = {
        [PART_DAYS] = {{"it covers fewer days", "it covers more days"},
                       {"cubre menos días", "cubre más días"}},
        [PART_USAGE] = {{"each day you used less", "each day you used more"},
                        {"cada día consumió menos", "cada día consumió más"}},
        [PART_SENT] = {{"your panels sent more to the grid", "your panels sent less to the grid"},
                       {"sus paneles enviaron más a la red",
                        "sus paneles enviaron menos a la red"}},
        [PART_BANK] = {{"you had more solar credit banked", "you had less solar credit banked"},
                       {"tenía más crédito solar acumulado",
                        "tenía menos crédito solar acumulado"}},
        [PART_PRICES] = {{"prices were lower", "prices were higher"},
                         {"los precios bajaron", "los precios subieron"}},
        [PART_FEES] = {{"fees and adjustments were lower", "fees and adjustments were higher"},
                       {"hubo menos cargos y ajustes", "hubo más cargos y ajustes"}}};
    bool spanish = language == LANGUAGE_SPANISH;
    Money change = all->whole.change;
    int sign = change.cents > 0 ? 1 : -1;
    if (!change.cents)
        return spanish ? "Esta factura es igual a la anterior."
                       : "This bill is the same as the one before.";
    Part most = PART_DAYS;
    for (Part part = PART_USAGE; part < PART_ALL; part++)
        if (sign * part_of(&all->whole, part).cents > sign * part_of(&all->whole, most).cents)
            most = part;
    const char *cause =
        arena_format(arena, "%s%s", CAUSES[most][spanish][is_dearer_way(all, most, sign)],
                     most == PART_USAGE ? fuel_words(all, sign, spanish) : "");
    if (spanish)
        return arena_format(arena,
                            "Esta factura es %s más %s que la anterior, sobre todo porque %s.",
                            USD(money_abs(change)), sign > 0 ? "alta" : "baja", cause);
    return arena_format(arena, "This bill is %s %s than the one before, mostly because %s.",
                        USD(money_abs(change)), sign > 0 ? "higher" : "lower", cause);
}

static void build(App *app, View *view, Page *page) {
    static const char *const WHEN[] = {"Last month", "A year before"};
    Outcome current;
    const Billed *billed =
        app_account(app, view, page, &current) ? account_bill(current.account, view->number) : NULL;
    if (!billed)
        return;
    const Billed *earlier[] = {account_bill(current.account, view->number - 1),
                               bill_a_year_before(current.account, billed->bill)};
    show_identity(page, current.account);
    page_line(page, STYLE_BOLD, "Why is bill %d different? It came to %s, for service to %s.",
              view->number, USD(bill_total(billed->bill)), DAY(bill_to(billed->bill)));
    for (int i = 0; i < COUNT_OF(WHEN); i++) {
        if (!earlier[i]) {
            page_rule(page, WHEN[i]);
            page_line(page, STYLE_DIM, "  There is no such bill to compare with.");
            continue;
        }
        Comparison all = comparison_of(app, page->arena, earlier[i]->bill, billed->bill);
        if (i == 0)
            show_say(page, say_difference(page->arena, &all, caller_language(current.account)));
        show_comparison(page, WHEN[i], &all);
    }
    page->hints = "g|usage|C|compare rates|e|equal payments|PgDn|more|Esc|back";
}

const Screen DIFFERENCE_SCREEN = {
    "The change from an earlier bill, in parts that add up to the cent, and for each fuel. "
    "Days "
    "and daily usage are priced at the earlier bill's rate; prices are what is left of the change "
    "in energy and rider lines.",
    build, .reason = CALL_HIGH_BILL};
