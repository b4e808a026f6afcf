/* How far back days may be refunded, or charged for. */
#include "core/charging/charging.h"

/* The first that applies and that the book has; the general rule last. */
RuleId look_back_rule(const Account *account, const RuleBook *book, const Finding *finding,
                      bool refund) {
    const struct {
        bool applies;
        RuleId refund;
        RuleId back_bill;
    } rows[] = {
        {finding->cause == CAUSE_TAMPERING, RULE_COUNT, RULE_BACK_BILL_TAMPERING},
        {finding->cause == CAUSE_METER, RULE_REFUND_METER, RULE_BACK_BILL_METER},
        {!finding->start_known, RULE_REFUND_UNKNOWN, RULE_BACK_BILL_UNKNOWN},
        {account->opened->class != CLASS_RESIDENTIAL, RULE_REFUND_COMMERCIAL,
         RULE_BACK_BILL_COMMERCIAL},
        {finding->cause == CAUSE_CUSTOMER, RULE_COUNT, RULE_BACK_BILL_CUSTOMER},
    };
    for (int i = 0; i < COUNT_OF(rows); i++) {
        RuleId rule = refund ? rows[i].refund : rows[i].back_bill;
        if (rows[i].applies && rule != RULE_COUNT && rule_exists(book, rule))
            return rule;
    }
    return refund ? RULE_REFUND : RULE_BACK_BILL;
}

/* Bills issued since the discovery were wrong too, and do not use up the count. */
static bool is_among_latest(const Account *account, int bill, int count, Date discovered) {
    int latest = account->bills.count;
    while (latest > 0 && date_before(discovered, account->bills.items[latest - 1].issued_on))
        latest--;
    return bill > latest - count;
}

Exact look_back_share(const Account *account, const Served *served, Limit limit, Date discovered) {
    bool is_billed = served->bill && served->bill <= account->billing.count;
    if (limit.kind == LIMIT_BILLS && is_billed)
        return exact_fraction(is_among_latest(account, served->bill, limit.count, discovered), 1);
    if (limit.kind != LIMIT_MONTHS && limit.kind != LIMIT_BILLS)
        return exact_fraction(1, 1);
    Date earliest = date_add_months(discovered, -limit.count);
    if (!date_before(served->from, earliest))
        return exact_fraction(1, 1);
    int days = days_between(earliest, served->to);
    return days > 0 ? exact_fraction(days, served_days(served)) : (Exact){0};
}

RuleId correction_days_rule(const Standing *standing) {
    return standing->prepaid.active && rule_exists(standing->book, RULE_PREPAID_CORRECT_DAYS)
               ? RULE_PREPAID_CORRECT_DAYS
               : RULE_CORRECT_DAYS;
}
