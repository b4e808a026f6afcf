/* Which events call for a notice, and which notices have gone out. */
#include "core/state/internal.h"

/* An account whose electronic bills never go out keeps only the latest of them waiting. */
enum { BILLS_WAITING_MAX = 24 };

/* Takes out the oldest `count` of that kind. */
static void drop(Account *account, NoticeKind notice, int count) {
    int kept = 0;
    EACH (unsent, account->unsent)
        if (unsent->notice != notice || count-- <= 0)
            account->unsent.items[kept++] = *unsent;
    account->unsent.count = kept;
}

static void add(Arena *arena, Account *account, NoticeKind notice, const Event *event, Date on) {
    LIST_PUSH(arena, account->unsent, (Unsent){notice, event->place, on});
}

static void add_bill(Arena *arena, Account *account, const Event *event) {
    int waiting = 1;
    if (!account->preferences.electronic || is_cancelled_bill(account, event))
        return;
    EACH (unsent, account->unsent)
        waiting += unsent->notice == NOTICE_BILL;
    drop(account, NOTICE_BILL, waiting - BILLS_WAITING_MAX);
    add(arena, account, NOTICE_BILL, event, event->on);
}

/* A prepaid customer is told only of the latest of each kind. */
static void add_news(Arena *arena, Account *account, NoticeKind notice, const Event *event) {
    drop(account, notice, 1);
    if (account->prepaid)
        add(arena, account, notice, event, event->on);
}

static void forget_news(Account *account) {
    static const NoticeKind NEWS[] = {NOTICE_PAYMENT, NOTICE_CUT, NOTICE_RESTORED,
                                      NOTICE_STATEMENT};
    for (int i = 0; i < COUNT_OF(NEWS); i++)
        drop(account, NEWS[i], 1);
}

static void add_correction(Arena *arena, Account *account, const Event *event) {
    if (event->correction->total.cents)
        add(arena, account, NOTICE_CORRECTED_BILL, event, event->correction->discovered);
    if (event->correction->beyond_limit)
        add(arena, account, NOTICE_COMMISSION_REPORT, event, event->on);
}

static void see_notice(Account *account, const Notice *notice) {
    if (notice->failed)
        return;
    drop(account, notice->notice, 1);
    if (notice->notice == NOTICE_ACCESS)
        account->billing.access_notice_after = account->billing.count;
}

void fold_unsent(Arena *arena, Account *account, const Event *event) {
    switch (event->kind) {
    case EVENT_BILL:
        add_bill(arena, account, event);
        break;
    case EVENT_PREFERENCES:
        drop(account, NOTICE_BILL, event->preferences->electronic ? 0 : BILLS_WAITING_MAX);
        break;
    case EVENT_CORRECTION:
        add_correction(arena, account, event);
        break;
    case EVENT_RULING:
        add(arena, account, NOTICE_DECISION, event,
            account->disputes.items[event->ruling->dispute - 1].opened->dispute->decide_by);
        break;
    case EVENT_PAYMENT:
        add_news(arena, account, NOTICE_PAYMENT, event);
        break;
    case EVENT_DISCONNECTED:
    case EVENT_RECONNECTED:
        drop(account, event->kind == EVENT_DISCONNECTED ? NOTICE_RESTORED : NOTICE_CUT, 1);
        add_news(arena, account, event->kind == EVENT_DISCONNECTED ? NOTICE_CUT : NOTICE_RESTORED,
                 event);
        break;
    case EVENT_DAILY_CHARGE:
        if (event->daily->ends_month)
            add_news(arena, account, NOTICE_STATEMENT, event);
        break;
    case EVENT_PREPAID_LEFT:
        forget_news(account);
        break;
    case EVENT_NOTICE:
        see_notice(account, event->notice);
        break;
    default:
        break;
    }
}
