/* The prepaid statement. Its money is the `statement` command's, so the two cannot differ. */
#include <string.h>

#include "documents/kinds/draft.h"

/* The command's name for each figure, its field, and whether it is one of the month's charges. */
static const struct {
    const char *particular;
    const char *field;
    bool is_charge;
} FIGURES[] = {
    {"Credit before", "credit_before"},
    {"Grace before", "grace_before"},
    {"Paid", "paid"},
    {"Basic charge", "basic", true},
    {"Service charge", "service_charge", true},
    {"Energy", "energy", true},
    {"Fuel and riders", "riders", true},
    {"Fees and tax", "fees", true},
    {"Unregulated", "unregulated", true},
    {"Paid to grace", "to_grace"},
    {"Credit after", "credit_after"},
    {"Grace after", "grace_after"},
};

static const char *const OCCASIONAL[][2] = {
    {"Estimated", "estimates"}, {"Other days", "other"}, {"Over the cap", "over_cap"}};

static const Statement *ask_for(Draft *draft, Date month, Error *error) {
    void *fields = arena_alloc(draft->as_of.arena, STATEMENT.fields->size);
    Situation situation = {draft->as_of.catalog, draft->as_of.account, draft->as_of.on,
                           &(User){"printer", STATEMENT.roles}};
    if (!field_parse(draft->as_of.arena, STATEMENT.fields->fields, fields, date_iso(month).text,
                     error))
        return NULL;
    Reply reply =
        decide(draft->as_of.arena, &situation, &(Command){&STATEMENT, .fields = fields}).reply;
    if (reply.status == STATUS_DONE)
        return reply.figures;
    error_set(error, ERROR_INPUT, "%s", reply_reason(&reply)->text);
    return NULL;
}

/* The amount that the particular starts with. */
static bool read_figure(const Statement *statement, const char *name, Money *amount) {
    EACH (particular, statement->particulars) {
        Label plain = {0};
        size_t length = 0;
        Error error;
        if (!text_equal(particular->name, name))
            continue;
        for (const char *at = particular->value; *at && *at != ' '; at++)
            if (!strchr("$,", *at) && length < sizeof plain.text - 1)
                plain.text[length++] = *at;
        return decimal_parse(plain.text, MONEY_PLACES, INT64_MAX, &amount->cents, &error);
    }
    return false;
}

static Money difference_of(const Values *values, const char *a, const char *b) {
    return (Money){values_find(values, a)->number - values_find(values, b)->number};
}

static bool put_figures(Values *values, const Statement *statement, Error *error) {
    Money charges = NO_MONEY;
    Money amount;
    for (int i = 0; i < COUNT_OF(FIGURES); i++) {
        if (!read_figure(statement, FIGURES[i].particular, &amount))
            return FAIL(error, ERROR_STORE, "the statement lacks \"%s\"", FIGURES[i].particular);
        put_money(values, FIGURES[i].field, amount);
        charges = money_add(charges, FIGURES[i].is_charge ? amount : NO_MONEY);
    }
    put_money(values, "charges", charges);
    put_money(values, "net_before", difference_of(values, "credit_before", "grace_before"));
    put_money(values, "net_after", difference_of(values, "credit_after", "grace_after"));
    for (int i = 0; i < COUNT_OF(OCCASIONAL); i++)
        if (read_figure(statement, OCCASIONAL[i][0], &amount))
            put_money(values, OCCASIONAL[i][1], amount);
    return true;
}

static void put_meters(Draft *draft, Date start) {
    const Account *account = draft->as_of.account;
    Date last_read_on = NO_DATE;
    Date charged_to = NO_DATE;
    for (int i = 0; i < account->meters.count; i++) {
        PrepaidMonth month = prepaid_month(account, i, start);
        Date on = NO_DATE;
        if (!month.last)
            continue;
        Values *row = put_item(draft->values, "meters");
        put_text(row, "serial", account->meters.items[i].serial);
        put_quantity(row, "start", reading_before(account, i, month.first, &on));
        put_date(row, "from", on);
        put_quantity(row, "end", reading_before(account, i, month.last + 1, &on));
        put_date(row, "to", on);
        put_usage(row, month.usage, meter_unit(draft->as_of.catalog, &account->meters.items[i]));
        last_read_on = date_latest(last_read_on, on);
        charged_to = date_latest(charged_to, month.to);
    }
    put_date(draft->values, "last_read_on", last_read_on);
    if (date_before(charged_to, date_add_months(start, 1)))
        put_date(draft->values, "unfinished", charged_to);
}

void draft_statement(Draft *draft) {
    Date month = date_month_start(date_add_days(draft->as_of.event->daily->to, -1));
    const Statement *statement = ask_for(draft, month, &draft->fault);
    if (!statement || !put_figures(draft->values, statement, &draft->fault))
        return;
    draft_as(draft, "statement", NULL);
    put_date(draft->values, "period", month);
    put_meters(draft, month);
}
