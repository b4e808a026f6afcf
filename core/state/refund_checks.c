#include "core/state/refund_checks.h"

bool check_is_cashed(const Account *account, const char *check) {
    account_need_history(account);
    EACH (event, account->events)
        if (event->kind == EVENT_CHECK_CASHED && text_equal(event->check_cashed->check, check))
            return true;
    return false;
}

static bool is_replaced(const Account *account, const Event *written) {
    EACH (event, account->events)
        if (event > written && event->kind == EVENT_REFUND_CHECK &&
            event->refund_check->refund == written->refund_check->refund)
            return true;
    return false;
}

RefundChecks uncashed_checks(Arena *arena, const Account *account) {
    RefundChecks checks = {0};
    account_need_history(account);
    EACH (event, account->events)
        if (event->kind == EVENT_REFUND_CHECK && event->refund_check->amount.cents > 0 &&
            !is_replaced(account, event) && !check_is_cashed(account, event->refund_check->check))
            LIST_PUSH(arena, checks, *event->refund_check);
    return checks;
}
