/* The questions of a caller who is behind, answered at once. */
#include "screens/collecting/collecting.h"
#include "screens/paying/paying.h"

static bool is_off(const Standing *standing) {
    return date_is_set(standing->collection.disconnected_on);
}

static bool is_noticed(const Collection *collection) {
    return date_is_set(collection->first_sent_on) || date_is_set(collection->final_sent_on);
}

Money amount_to_keep_service(const Outcome *view) {
    const Standing *standing = view->standing;
    if (is_off(standing))
        return restoration_of(view->account, standing).to_pay;
    if (account_has_ended(view->account))
        return NO_MONEY;
    return winter_is_running(standing)
               ? money_min(winter_behind(standing), standing->collection.to_stop)
               : standing->collection.to_stop;
}

const char *collections_headline(Arena *arena, const Outcome *view) {
    const Standing *standing = view->standing;
    const Collection *collection = &standing->collection;
    Money amount = amount_to_keep_service(view);
    if (is_off(standing))
        return arena_format(arena, "Disconnected %s%s",
                            date_short(collection->disconnected_on).text,
                            amount.cents ? arena_format(arena, ": %s restores it", USD(amount))
                            : restoration_of(view->account, standing).due ? ": due back on"
                                                                          : "");
    if (standing->prepaid.active || account_has_ended(view->account) || !is_noticed(collection))
        return NULL;
    if (orders_open(&view->account->orders, ORDER_CUT))
        return arena_format(arena, "Cut ordered for today: %s stops it", USD(amount));
    return arena_format(arena, "May be cut off from %s: %s stops it",
                        date_short(earliest_cut(standing)).text, USD(amount));
}

static const char *sent(Arena *arena, Date on) {
    return date_is_set(on) ? arena_format(arena, "sent %s", date_short(on).text) : "not sent";
}

static const char *lapse_text(Arena *arena, const Collection *collection, Date cut_on) {
    if (date_is_set(collection->lapsed_on))
        return " Earlier ones lapsed.";
    if (!date_is_set(collection->lapses_after))
        return "";
    return arena_format(arena,
                        date_is_set(collection->final_sent_on) &&
                                date_before(collection->lapses_after, cut_on)
                            ? " They lapse after %s, and must then be sent again."
                            : " Good to %s.",
                        date_short(collection->lapses_after).text);
}

static void show_when(Page *page, const Standing *standing) {
    const Collection *collection = &standing->collection;
    Date day = earliest_cut(standing);
    if (!date_is_set(day)) {
        show_answer(page, "Cut off", STYLE_GOOD, "%s",
                    winter_protects(standing) ? "not while the winter program is kept"
                    : standing->deferral.active
                        ? "not while the agreement is kept. If a payment is missed, a final notice "
                          "is enough."
                        : arena_format(page->arena, "not unless more than %s is overdue",
                                       USD(standing->book->rules[RULE_COLLECT_OVER].money)));
        return;
    }
    show_answer(
        page, "Cut off", STYLE_ALERT, "%s %s at the earliest. %s, final %s.%s",
        weekday_name(date_weekday(day)), DAY(day),
        collection->agreement_broken ? "The agreement was broken, so one notice is enough"
                                     : arena_format(page->arena, "It takes two notices: first %s",
                                                    sent(page->arena, collection->first_sent_on)),
        sent(page->arena, collection->final_sent_on), lapse_text(page->arena, collection, day));
}

/* The latest notice's sum, and why today's may differ from it. */
static void show_notice(Page *page, const Outcome *view) {
    const Standing *standing = view->standing;
    const Event *last = NULL;
    EACH (event, view->account->events)
        last = event->kind == EVENT_NOTICE && event->notice->named.cents && !event->notice->failed
                   ? event
                   : last;
    if (!last || !date_is_set(standing->collection.named_on))
        return;
    Money gone = money_subtract(last->notice->named, standing->collection.named);
    Money later = money_subtract(standing->past_due, standing->collection.named);
    show_answer(page, "The notice says", STYLE_PLAIN, "%s is past due.%s%s",
                USD(last->notice->named),
                gone.cents > 0
                    ? arena_format(page->arena, " %s has since been paid or set aside.", USD(gone))
                    : "",
                later.cents > 0
                    ? arena_format(page->arena, " Another %s is past due now, and is on no notice.",
                                   USD(later))
                    : "");
}

static void show_restoring(Page *page, const Outcome *view) {
    const Standing *standing = view->standing;
    const Rule *rules = standing->book->rules;
    Restoration restoration = restoration_of(view->account, standing);
    const Order *order = orders_open(&view->account->orders, ORDER_RECONNECT);
    Money fee = is_off(standing) ? restoration.fee : reconnection_fee(standing);
    const char *with_fee =
        fee.cents ? arena_format(page->arena, "A fee of %s goes on the next bill.", USD(fee))
                  : "There is no fee.";
    if (!is_off(standing))
        show_answer(page, "If it is cut", STYLE_PLAIN, "%s restores it. %s",
                    rules[RULE_PRIOR_OBLIGATION].flag && account_is_residential(view->account)
                        ? "the fee and any deposit, or else paying down the debt,"
                        : "paying down what is overdue, or an agreement,",
                    with_fee);
    else if (restoration.due)
        show_answer(page, "To be restored", STYLE_GOOD, "nothing more: it is due back%s%s. %s",
                    order ? " by " : "", order ? DAY(order->due_on) : "", with_fee);
    else
        show_answer(page, "To be restored", STYLE_BOLD, "pay %s%s. %s", USD(restoration.to_pay),
                    restoration.despite_debt
                        ? ", as much as the fee and any deposit. It goes to the oldest debt"
                        : ", or sign an agreement",
                    with_fee);
}

static void show_weather(App *app, Page *page, const Outcome *view) {
    Reply reply =
        app_preview(app, page->arena,
                    (Command){&DISCONNECT, .account = view->account->number, .fields = &(Note){0}});
    const Weather *weather =
        weather_at(page->arena, store_catalog(app->store), view->account, app->today);
    EACH (check, reply.checks) {
        if (!text_equal(check->code, "weather") && !text_equal(check->code, "no-forecast"))
            continue;
        show_answer(page, "Weather", weather ? STYLE_GOOD : STYLE_CAUTION, "%s", check->text);
        return;
    }
    if (weather)
        show_answer(page, "Weather", STYLE_PLAIN, "%s to %s F today, which does not stop a cut",
                    UNITS(weather->low), UNITS(weather->high));
}

static void show_winter(Page *page, const Standing *standing) {
    const WinterJoined *joined = standing->winter.joined->winter;
    Date next = winter_next_payment(standing);
    if (winter_behind(standing).cents)
        show_answer(page, "Winter program", STYLE_ALERT, "%s behind. Catching up restores it.",
                    USD(winter_behind(standing)));
    else
        show_answer(page, "Winter program", STYLE_GOOD, "kept.%s The rest is due by %s.",
                    date_is_set(next)
                        ? arena_format(page->arena, " %s a month, next by %s.",
                                       USD(winter_monthly(standing)), date_short(next).text)
                        : "",
                    DAY(joined->clear_by));
}

static void show_protections(Page *page, const Outcome *view) {
    const Standing *standing = view->standing;
    const Collection *collection = &standing->collection;
    const Hold *hold = hold_today(standing);
    const Relative *third = tenancy_third_person(&view->account->tenancy);
    if (hold)
        show_answer(page, hold->medical ? "Medical hold" : "Postponed", STYLE_GOOD, "to %s",
                    DAY(hold->until));
    if (!date_before(collection->extended_to, standing->today))
        show_answer(page, "More time", STYLE_GOOD, "to %s", DAY(collection->extended_to));
    if (winter_is_running(standing))
        show_winter(page, standing);
    if (account_is_vulnerable(view->account))
        show_answer(
            page, "Household", STYLE_GOOD, "elderly or disabled%s",
            !account_needs_visit(view->account, standing->book) ? ""
            : date_is_set(collection->visited_on)
                ? arena_format(page->arena, ": visited %s", date_short(collection->visited_on).text)
                : ": a visit must come before any cut");
    if (third)
        show_answer(page, "Copies go to", STYLE_PLAIN, "%s", third->name);
}

static void show_claims(Page *page, const Outcome *view) {
    const Standing *standing = view->standing;
    const Rule *rules = standing->book->rules;
    bool is_home = account_is_residential(view->account);
    const struct {
        bool open;
        const char *text;
    } claims[] = {
        {!is_off(standing), "more time"},
        {standing->collection.certificates < rules[RULE_MEDICAL_TIMES].count,
         "a medical certificate"},
        {is_home && rules[RULE_WINTER_SEASON].written && !winter_is_running(standing),
         "the winter program (in season)"},
        {is_home && rules[RULE_HEAT_ALERT].flag && is_off(standing), "service under a heat alert"},
        {is_home && rules[RULE_VISIT].flag && !account_is_vulnerable(view->account),
         "being elderly or disabled"},
        {!tenancy_third_person(&view->account->tenancy), "copies to a third person"},
    };
    const char *text = "an agreement, an agency's aid";
    for (int i = 0; i < COUNT_OF(claims); i++)
        text = claims[i].open ? arena_format(page->arena, "%s, %s", text, claims[i].text) : text;
    show_answer(page, "Could claim", STYLE_PLAIN, "%s", text);
}

static void show_money_held(Page *page, const Outcome *view) {
    const Account *account = view->account;
    Money unpaid = deposit_unpaid(account, view->standing);
    Date return_on = deposit_return_on(account, view->standing);
    Money cap;
    const char *most = !account_has_ended(account) && !account->prepaid &&
                               deposit_cap(account, view->standing->book, &cap)
                           ? arena_format(page->arena, " The most is %s.", USD(cap))
                           : "";
    show_answer(
        page, "Deposit", STYLE_PLAIN, "%s%s.%s%s",
        account->deposit.cents ? USD(account->deposit) : "none",
        unpaid.cents ? arena_format(page->arena, ", of which %s is unpaid", USD(unpaid)) : "", most,
        date_is_set(return_on) ? arena_format(page->arena, " Due back %s.", DAY(return_on)) : "");
    if (account->written_off.cents)
        show_answer(page, "Written off", STYLE_ALERT, "%s, which is still owed",
                    USD(account->written_off));
}

static void show_way_to_cut(App *app, Page *page, const Outcome *view) {
    const Standing *standing = view->standing;
    Money amount = amount_to_keep_service(view);
    if (!is_off(standing))
        show_when(page, standing);
    if (!is_off(standing) && amount.cents)
        show_answer(page, "To stop it", STYLE_BOLD,
                    "pay %s of the %s past due, or sign an agreement", USD(amount),
                    USD(standing->past_due));
    show_notice(page, view);
    if (is_off(standing) || amount.cents)
        show_restoring(page, view);
    page_rule(page, "Protections");
    show_protections(page, view);
    if (!is_off(standing))
        show_weather(app, page, view);
    show_claims(page, view);
}

static const char *other_keys(const Outcome *view) {
    return account_has_ended(view->account)  ? ""
           : view->standing->prepaid.active  ? "P|prepaid|m|protections|"
           : !view->standing->past_due.cents ? "m|protections|"
           : is_off(view->standing)          ? "a|agreement|m|protections|"
                                             : "a|agreement|T|more time|m|protections|";
}

static void build(App *app, View *view, Page *page) {
    Outcome current;
    if (!app_account(app, view, page, &current))
        return;
    const char *headline = collections_headline(page->arena, &current);
    Money amount = amount_to_keep_service(&current);
    show_identity(page, current.account);
    page_rule(page, "Collections");
    if (headline)
        page_line(page, STYLE_ALERT, "! %s", headline);
    if (account_has_ended(current.account)) {
        show_answer(page, "Closed", STYLE_PLAIN, "with a balance of %s",
                    USD(current.account->balance));
    } else if (current.standing->prepaid.active) {
        show_answer(page, "Prepaid", STYLE_PLAIN,
                    "P says when it can be cut, and what restores it");
        show_protections(page, &current);
        if (!is_off(current.standing))
            show_weather(app, page, &current);
    } else {
        show_way_to_cut(app, page, &current);
    }
    page_rule(page, NULL);
    show_money_held(page, &current);
    page->hints = arena_format(page->arena, "Enter|take %s|%sEsc|back",
                               amount.cents ? USD(amount) : "a payment", other_keys(&current));
}

/* The menu, with a word in its box that typing replaces. */
static void open_protections(App *app, const View *view) {
    Arena arena = {0};
    Editor *typed = ARENA_NEW(&arena, Editor);
    editor_set(typed, "protections");
    typed->fresh = true;
    app_open_with(app, &MENU_SCREEN, view->account, arena, typed);
}

static bool key(App *app, View *view, Key pressed) {
    Outcome current;
    if (pressed == 'm') {
        open_protections(app, view);
        return true;
    }
    if (pressed != PRESS_ENTER)
        return false;
    if (store_view(app->store, &view->scratch, view->account, &current, &app->message)) {
        Money amount = amount_to_keep_service(&current);
        form_open(app, &PAY_FORM, view->account, amount.cents ? money_figure(amount).text : NULL);
    }
    return true;
}

const Screen COLLECTIONS_SCREEN = {
    "The earliest that service can be cut and why, what stops that or restores service, and which "
    "protections apply. Notices not yet sent are taken to go out on time. Enter takes the payment.",
    build, key};
