/* An Equal Payment Plan customer's questions, answered at once. */
#include "screens/plans/plans.h"

static const char *position(Arena *arena, Money behind) {
    if (!behind.cents)
        return "level";
    return arena_format(arena, "%s %s", USD(money_abs(behind)),
                        behind.cents > 0 ? "behind" : "ahead");
}

static const char *say_position(Arena *arena, Language language, const PlanOutlook *outlook) {
    Label month = spoken_date(outlook->settles_on, language);
    Label amount = money_figure(money_abs(outlook->behind));
    bool spanish = language == LANGUAGE_SPANISH;
    const char *now;
    if (!outlook->behind.cents)
        now = spanish ? "Su plan está al día." : "Your plan is level.";
    else if (outlook->behind.cents > 0)
        now = arena_format(arena,
                           spanish ? "Su plan lleva $%s por cubrir." : "Your plan is $%s behind.",
                           amount.text);
    else
        now = arena_format(
            arena, spanish ? "Su plan lleva $%s a favor." : "Your plan is $%s ahead.", amount.text);
    return arena_format(
        arena, spanish ? "%s Hacemos cuentas alrededor del %s." : "%s We settle up about %s.", now,
        month.text);
}

static const char *cause_of(Arena *arena, const PlanAmount *amount) {
    switch (amount->cause) {
    case SET_ON_JOINING:
        return "on joining";
    case SET_BY_REVIEW:
        return arena_format(arena, "by a review, with the plan %s",
                            position(arena, amount->balance));
    case SET_AT_YEAR_END:
        return arena_format(arena, "by the new year's estimate, starting %s",
                            position(arena, amount->balance));
    default:
        return "as the last year's balance was settled on request";
    }
}

static void show_amounts(Page *page, const Epp *epp) {
    page_rule(page, "Why the amount changed");
    for (int i = epp->amounts.count - 1; i >= 0; i--) {
        const PlanAmount *amount = &epp->amounts.items[i];
        const char *from =
            amount->from.cents ? arena_format(page->arena, "From %s", USD(amount->from)) : "Set";
        show_answer(page, DAY(amount->on), STYLE_PLAIN, "%s to %s, %s", from, USD(amount->to),
                    cause_of(page->arena, amount));
    }
}

static void show_forecast(Page *page, Money monthly, const PlanOutlook *outlook) {
    if (outlook->no_forecast) {
        show_answer(page, "Forecast", STYLE_CAUTION, "none: %s", outlook->no_forecast);
        return;
    }
    show_answer(page, "Forecast", STYLE_PLAIN, "%s by then, at today's prices",
                position(page->arena, outlook->review.drift));
    if (outlook->review.monthly.cents != monthly.cents)
        show_answer(page, "To end level", STYLE_PLAIN, "%s a month%s", USD(outlook->review.monthly),
                    outlook->may_change ? "" : ", but the amount may not be changed now");
}

static void build(App *app, View *view, Page *page) {
    Outcome current;
    if (!app_account(app, view, page, &current))
        return;
    const Epp *epp = &current.standing->epp;
    show_identity(page, current.account);
    page_rule(page, "Equal Payment Plan");
    page_pin(page);
    if (!epp->active) {
        page_line(page, STYLE_PLAIN, "The account is not on the plan.");
        return;
    }
    PlanOutlook outlook =
        plan_outlook(page->arena, store_catalog(app->store), current.account, current.standing);
    show_say(page, say_position(page->arena, caller_language(current.account), &outlook));
    show_answer(page, "Each month", STYLE_BOLD, "%s", USD(epp->monthly));
    show_answer(page, "So far", STYLE_BOLD, "%s: actual charges against the plan's amounts",
                position(page->arena, outlook.behind));
    show_answer(page, "Settles", STYLE_PLAIN, "about %s, after %d more bill%s",
                DAY(outlook.settles_on), outlook.review.bills_left,
                text_plural(outlook.review.bills_left));
    show_forecast(page, epp->monthly, &outlook);
    show_amounts(page, epp);
    page_rule(page, "How the year is settled");
    const WrittenRule *rule = app_book(app, current.account)->rules[RULE_EPP_SETTLEMENT].written;
    if (rule)
        show_answer(page, rule->clause, STYLE_PLAIN, "%s%s", rule->summary,
                    rule->confirm ? " († to be confirmed)" : "");
    page->hints = "R|review the amount|E|leave the plan|PgDn|more|Esc|back";
}

static const Screen OUTLOOK_SCREEN = {
    "How far ahead or behind the plan is, when its year is settled, where it is heading, and each "
    "change to the monthly amount. Plan amounts that are billed and unpaid are not counted here: "
    "they are in the balance.",
    build, .reason = CALL_EQUAL_PAYMENTS};

void epp_open(App *app) {
    const char *account = app_top(app)->account;
    Arena arena = {0};
    Outcome current;
    if (!store_view(app->store, &arena, account, &current, &app->message) || !current.standing ||
        !current.standing->epp.active)
        form_open(app, &EPP_FORM, account, NULL);
    else if (app_top(app)->screen != &OUTLOOK_SCREEN)
        app_open(app, &OUTLOOK_SCREEN, account, 0);
    arena_finish(&arena);
}
