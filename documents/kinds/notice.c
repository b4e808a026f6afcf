/* The notices that are not another document sent on. */
#include "documents/kinds/draft.h"

static void put_termination(Values *values, TerminationView view) {
    put_flag(values, "prepaid", view.prepaid);
    put_money(values, "past_due", view.past_due);
    put_money(values, "to_stop", view.to_stop);
    put_flag(values, "agreement_broken", view.agreement_broken);
    put_date(values, "ran_out_on", view.ran_out_on);
    put_date(values, "cut_on", view.cut_on);
    put_count(values, "medical_days", view.medical_days);
    put_money(values, "reconnection_fee", view.reconnection_fee);
    put_flag(values, "visit", view.visit);
    put_flag(values, "heat_alert", view.heat_alert);
    put_name(values, "winter_percent", view.winter_percent);
    put_name(values, "copy_to", view.copy_to);
    put_name(values, "clause", view.clause);
}

static void put_access(Values *values, AccessView view) {
    put_count(values, "estimates", view.estimates);
    put_date(values, "last_read_on", view.last_read_on);
    put_name(values, "clause", view.clause);
}

static void put_prepaid_news(Values *values, PrepaidNewsView view) {
    put_money(values, "paid", view.paid);
    put_money(values, "to_restore", view.to_restore);
    put_money(values, "credit", view.credit);
    put_money(values, "grace", view.grace);
    put_count(values, "days_left", view.days_left);
}

void draft_notice(Draft *draft) {
    const AsOf *as_of = &draft->as_of;
    NoticeKind notice = as_of->event->notice->notice;
    Values *values = draft->values;
    if (notice <= NOTICE_FINAL) {
        draft_as(draft, "termination", choice_name(NOTICE_NAMES, notice));
        put_flag(values, "final", notice == NOTICE_FINAL);
        put_termination(values, termination_view(as_of));
        put_text(values, "copy_of", NULL);
        /* The paper that is mailed is the notice, whether or not its desk has synced yet. */
        put_flag(values, "pending", false);
        draft->document->copy_to = tenancy_third_person(&as_of->account->tenancy);
    } else if (notice == NOTICE_ACCESS) {
        draft_as(draft, "access", NULL);
        put_access(values, access_view(as_of));
    } else {
        draft_as(draft, "prepaid-notice", choice_name(NOTICE_NAMES, notice));
        put_flag(values, "cut", notice == NOTICE_CUT);
        put_flag(values, "restored", notice == NOTICE_RESTORED);
        put_prepaid_news(values, prepaid_news_view(as_of));
    }
}
