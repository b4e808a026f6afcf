/* The winter program: a share of income each month of the season, and the rest by the autumn. It
 * changes no due date. While it is kept, no notice goes out and service is not cut. */
#include "core/terms/replay.h"

static Date payment_day(const Winter *winter) {
    return date_add_months(winter->joined->on, winter->months + 1);
}

Date winter_next_payment(const Standing *standing) {
    const Winter *winter = &standing->winter;
    return winter->joined && !date_before(winter->joined->winter->until, payment_day(winter))
               ? payment_day(winter)
               : NO_DATE;
}

static bool is_new_arrears(const Schedule *schedule, const void *context) {
    const Standing *standing = context;
    return is_past_due(schedule, &standing->today) &&
           !date_before(schedule->due_on, standing->winter.joined->on);
}

Money winter_monthly(const Standing *standing) {
    Money arrears = ledger_sum(&standing->ledger, is_new_arrears, standing);
    return money_add(standing->winter.joined->winter->monthly,
                     exact_to_money(exact_scale(exact_money(arrears), 1, MONTHS_A_YEAR)));
}

Money winter_behind(const Standing *standing) {
    const Winter *winter = &standing->winter;
    Money behind = money_max(NO_MONEY, money_subtract(winter->asked, winter->paid));
    if (!winter->season_over)
        return behind;
    Money spared = money_add(winter->left, standing->book->rules[RULE_COLLECT_OVER].money);
    return money_max(behind, money_subtract(standing_overdue(standing), spared));
}

bool winter_is_running(const Standing *standing) {
    const Event *joined = standing->winter.joined;
    return joined && !standing->prepaid.active &&
           !date_before(joined->winter->clear_by, standing->today);
}

bool winter_protects(const Standing *standing) {
    return winter_is_running(standing) && !winter_behind(standing).cents;
}

Date winter_last_quiet_day(const Standing *standing) {
    if (!winter_is_running(standing))
        return NO_DATE;
    const WinterJoined *joined = standing->winter.joined->winter;
    return standing->winter.season_over ? joined->clear_by
                                        : date_or(winter_next_payment(standing), joined->until);
}

void winter_join(Replay *replay, const Step *step) {
    replay->standing->winter = (Winter){step->event};
}

/* A month never asks for more than is owed. */
void winter_begin_day(Replay *replay) {
    Standing *standing = replay->standing;
    Winter *winter = &standing->winter;
    if (!winter->joined || winter->season_over)
        return;
    Money owed = ledger_sum(&standing->ledger, is_payable, NULL);
    Date due_on = winter_next_payment(standing);
    if (date_is_set(due_on) && date_before(due_on, standing->today)) {
        winter->asked = money_min(money_add(winter->asked, winter_monthly(standing)),
                                  money_add(winter->paid, owed));
        winter->months++;
    }
    winter->season_over = date_before(winter->joined->winter->until, standing->today);
    winter->left = winter->season_over ? owed : NO_MONEY;
}
