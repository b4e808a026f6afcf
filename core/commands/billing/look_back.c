/* How far back a correction may reach. */
#include "core/commands/billing/billing.h"
#include "core/decision/decision.h"

/* The first that applies and that the book has; the general rule last. */
RuleId look_back_rule(const Decision *decision, const CorrectFields *fields, bool refund) {
    bool commercial = decision->account->opened->class != CLASS_RESIDENTIAL;
    const struct {
        bool applies;
        RuleId refund;
        RuleId back_bill;
    } rows[] = {
        {fields->cause == CAUSE_TAMPERING, NO_RULE, RULE_BACK_BILL_TAMPERING},
        {fields->cause == CAUSE_METER, RULE_REFUND_METER, RULE_BACK_BILL_METER},
        {!fields->from_bill, RULE_REFUND_UNKNOWN, RULE_BACK_BILL_UNKNOWN},
        {commercial, RULE_REFUND_COMMERCIAL, RULE_BACK_BILL_COMMERCIAL},
        {fields->cause == CAUSE_CUSTOMER, NO_RULE, RULE_BACK_BILL_CUSTOMER},
    };
    for (int i = 0; i < COUNT_OF(rows); i++) {
        RuleId rule = refund ? rows[i].refund : rows[i].back_bill;
        if (rows[i].applies && rule != NO_RULE && rule_exists(decision->book, rule))
            return rule;
    }
    return refund ? RULE_REFUND : RULE_BACK_BILL;
}

/* Bills issued since the discovery were wrong too, and do not use up the count. */
static bool is_among_latest(const Account *account, int bill, int count, Date discovered) {
    int latest = account->bills.count;
    while (latest > 0 && date_before(discovered, account_bill(account, latest)->issued_on))
        latest--;
    return bill > latest - count;
}

Exact look_back_share(const Account *account, const Service *service, int bill, Limit limit,
                      Date discovered) {
    if (limit.kind == LIMIT_BILLS)
        return exact_fraction(is_among_latest(account, bill, limit.count, discovered), 1);
    if (limit.kind != LIMIT_MONTHS)
        return exact_fraction(1, 1);
    Date earliest = date_latest(service->from, date_add_months(discovered, -limit.count));
    int days = days_between(earliest, service->to);
    return exact_fraction(days > 0 ? days : 0, service_days(service));
}
