#include "core/events/catalog.h"

static RateHistory *find_rate(const Catalog *catalog, const char *name) {
    EACH (history, catalog->rates)
        if (text_equal(history->name, name))
            return history;
    return NULL;
}

const RateHistory *catalog_rate(const Catalog *catalog, const char *name) {
    return find_rate(catalog, name);
}

static BookHistory *find_book(const Catalog *catalog, const char *name) {
    EACH (history, catalog->books)
        if (text_equal(history->name, name))
            return history;
    return NULL;
}

const BookHistory *catalog_book(const Catalog *catalog, const char *name) {
    return find_book(catalog, name);
}

static User *find_user(const Catalog *catalog, const char *name) {
    EACH (user, catalog->users)
        if (text_equal(user->user, name))
            return user;
    return NULL;
}

const User *catalog_user(const Catalog *catalog, const char *name) {
    return find_user(catalog, name);
}

const Factors *catalog_factors(const Catalog *catalog, const char *rulebook, Date day) {
    Date month = date_month_start(day);
    for (int i = catalog->factors.count - 1; i >= 0; i--)
        if (date_equal(catalog->factors.items[i]->month, month) &&
            text_equal(catalog->factors.items[i]->rulebook, rulebook))
            return catalog->factors.items[i];
    return NULL;
}

Limits catalog_limits(const Catalog *catalog, const User *user) {
    Limits most = {0};
    for (Role role = ROLE_REP; role <= ROLE_AUDITOR; role++) {
        const Limits *limits = &catalog->limits[role];
        if (!flags_have(user->roles, role))
            continue;
        most.alone = money_max(most.alone, limits->alone);
        most.approves = money_max(most.approves, limits->approves);
        most.shortage = money_max(most.shortage, limits->shortage);
        most.idle_minutes =
            limits->idle_minutes > most.idle_minutes ? limits->idle_minutes : most.idle_minutes;
    }
    return most;
}

const RuleBook *book_on(const BookHistory *history, Date date) {
    int i = history->versions.count - 1;
    while (i > 0 && date_before(date, history->versions.items[i]->written->from))
        i--;
    return history->versions.items[i];
}

/* Of two versions with one date the later loaded comes last, and so wins. */
static void add_rate(Arena *arena, Catalog *catalog, const Rate *rate) {
    if (!catalog_rate(catalog, rate->rate))
        LIST_PUSH(arena, catalog->rates, (RateHistory){.name = rate->rate});
    RateHistory *history = find_rate(catalog, rate->rate);
    LIST_PUSH(arena, history->versions, rate);
    const Rate **at = LIST_LAST(history->versions);
    for (; at > history->versions.items && date_before(rate->from, at[-1]->from); at--)
        at[0] = at[-1];
    *at = rate;
}

/* Books are loaded in date order: the decision to load one sees to that. */
static bool add_book(Arena *arena, Catalog *catalog, const WrittenBook *written, Error *error) {
    RuleBook *book = rulebook_compile(arena, written, !catalog->training, error);
    if (!book)
        return FAIL_AT(error, "rule book %s", written->rulebook);
    if (!catalog_book(catalog, written->rulebook))
        LIST_PUSH(arena, catalog->books, (BookHistory){.name = written->rulebook});
    BookHistory *history = find_book(catalog, written->rulebook);
    LIST_PUSH(arena, history->versions, book);
    LIST_PUSH(arena, catalog->unzoned, book);
    return true;
}

bool catalog_find_zones(Arena *arena, Catalog *catalog, ZoneFinder *find_zone, Error *error) {
    catalog->find_zone = find_zone;
    EACH (book, catalog->unzoned) {
        if (!rulebook_find_zone(arena, *book, find_zone, error))
            return FAIL_AT(error, "rule book %s", (*book)->written->rulebook);
        catalog->zone = (*book)->zone ? (*book)->zone : catalog->zone;
    }
    catalog->unzoned.count = 0;
    return true;
}

static void set_user(Arena *arena, Catalog *catalog, const User *user) {
    User *known = find_user(catalog, user->user);
    if (known)
        *known = *user;
    else
        LIST_PUSH(arena, catalog->users, *user);
}

bool catalog_apply(Arena *arena, Catalog *catalog, const Event *event, Error *error) {
    const User *known =
        event->kind == EVENT_USER_SET ? catalog_user(catalog, event->user->user) : NULL;
    office_apply(arena, &catalog->office, event);
    oversight_apply(arena, &catalog->oversight, event, known);
    if (event->kind == EVENT_RULES_SET)
        return add_book(arena, catalog, event->rules, error);
    if (event->kind == EVENT_RATE_SET)
        add_rate(arena, catalog, event->rate);
    else if (event->kind == EVENT_USER_SET)
        set_user(arena, catalog, event->user);
    else if (event->kind == EVENT_FACTORS_SET)
        LIST_PUSH(arena, catalog->factors, event->factors);
    else if (event->kind == EVENT_WEATHER)
        LIST_PUSH(arena, catalog->forecasts, event->weather);
    else if (event->kind == EVENT_DEPOSIT_RATE)
        LIST_PUSH(arena, catalog->deposit_rates, event->deposit_rate);
    else if (event->kind == EVENT_LIMITS_SET)
        catalog->limits[event->limits->role] = *event->limits;
    else if (event->kind == EVENT_BANK_SET)
        catalog->bank = event->bank;
    else if (event->kind == EVENT_SEALING_KEY)
        catalog->sealing_key = event->sealing_key->key;
    else if (event->kind == EVENT_DRAFT_FILE)
        LIST_PUSH(arena, catalog->draft_files, event->draft_file);
    else if (event->kind == EVENT_BANK_DEPOSIT)
        LIST_PUSH(arena, catalog->bank_deposits, event->bank_deposit);
    else if (event->kind == EVENT_CHART_ROW)
        LIST_PUSH(arena, catalog->chart, event->chart_row);
    else if (event->kind == EVENT_MONTH_CLOSED)
        LIST_PUSH(arena, catalog->closes, event->month_closed);
    else if (event->kind == EVENT_DAY_BEGAN || event->kind == EVENT_DAYS_TAKEN_BACK)
        catalog->calendar = event->day_began->day;
    return true;
}
