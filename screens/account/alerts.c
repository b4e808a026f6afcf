/* What a rep must know before saying anything else. */
#include "screens/account/account.h"
#include "screens/collecting/collecting.h"

typedef struct {
    Page *page;
    int column; /* where the next one goes; 0 before the first */
} Alerts;

static void alert(Alerts *alerts, Style style, const char *format, ...) PRINTF_LIKE(3);

static void alert(Alerts *alerts, Style style, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(alerts->page->arena, format, arguments);
    va_end(arguments);
    if (!alerts->column || alerts->column + text_width(text) + 3 > alerts->page->width) {
        page_row(alerts->page);
        alerts->column = 1;
    }
    alerts->column = page_text(alerts->page, alerts->column, 0, style, "! %s", text) + 3;
}

static int count_open(Questions matters) {
    int count = 0;
    EACH (question, matters)
        count += !question->closed;
    return count;
}

static void alert_money(Alerts *alerts, const Standing *standing) {
    if (standing->past_due.cents)
        alert(alerts, STYLE_ALERT, "Past due %s, was due %s", USD(standing->past_due),
              date_short(standing_past_due_since(standing)).text);
    if (standing->made_good_due.cents)
        alert(alerts, STYLE_ALERT, "Payment returned");
    if (date_is_set(standing->deferral.broken_on) && standing->past_due.cents)
        alert(alerts, STYLE_ALERT, "Agreement broken %s",
              date_short(standing->deferral.broken_on).text);
    if (plan_removal_counts(standing))
        alert(alerts, STYLE_CAUTION, "Removed from EPP %s",
              date_short(standing->epp.removed_on).text);
}

static Date extended_to(const Standing *standing) {
    Date latest = NO_DATE;
    EACH (schedule, standing->ledger.open)
        latest = date_latest(latest, schedule->extended_to);
    return latest;
}

static void alert_collection(Alerts *alerts, const Outcome *view) {
    const Standing *standing = view->standing;
    const char *headline = collections_headline(alerts->page->arena, view);
    const Collection *collection = &standing->collection;
    const Hold *hold = collection->hold ? collection->hold->hold : NULL;
    if (headline)
        alert(alerts, STYLE_ALERT, "%s (B)", headline);
    else if (date_is_set(prepaid_earliest_cutoff(standing)))
        alert(alerts, STYLE_ALERT, "No credit: may be cut off from %s",
              date_short(prepaid_earliest_cutoff(standing)).text);
    if (hold && !date_before(hold->until, standing->today))
        alert(alerts, STYLE_CAUTION, "%s to %s", hold->medical ? "Medical hold" : "Postponed",
              date_short(hold->until).text);
    if (winter_protects(standing))
        alert(alerts, STYLE_CAUTION, "Winter program");
    if (account_is_vulnerable(view->account))
        alert(alerts, STYLE_CAUTION, "Elderly or disabled");
    if (view->account->written_off.cents)
        alert(alerts, STYLE_ALERT, "%s written off", USD(view->account->written_off));
    if (date_is_set(extended_to(standing)) && !date_before(extended_to(standing), standing->today))
        alert(alerts, STYLE_CAUTION, "Given until %s to pay",
              date_short(extended_to(standing)).text);
    if (standing->unreachable)
        alert(alerts, STYLE_ALERT, "Notices are failing");
    if (standing_under(standing, UNDER_PLEDGE).cents)
        alert(alerts, STYLE_CAUTION, "%s pledged", USD(standing_under(standing, UNDER_PLEDGE)));
}

static void alert_service(Alerts *alerts, const Account *account, Date today) {
    int estimates = 0;
    bool high = false;
    EACH (meter, account->meters) {
        estimates = meter->estimates > estimates ? meter->estimates : estimates;
        Spans unbilled = meter_unbilled(meter);
        EACH (span, unbilled)
            high |= span->high;
    }
    if (date_is_set(account->closed_on))
        alert(alerts, STYLE_CAUTION, "Closed %s", DAY(account->closed_on));
    if (date_is_set(account->closed_on) && account->orders.transferred_to)
        alert(alerts, STYLE_CAUTION, "Moved to account %s", account->orders.transferred_to);
    EACH (order, account->orders.open)
        if (order->kind != ORDER_CUT && order->kind != ORDER_RECONNECT)
            alert(alerts, STYLE_CAUTION, "%s ordered for %s",
                  order->transfer ? "Transfer" : order_title(alerts->page->arena, order),
                  date_short(order->due_on).text);
    if (estimates == 1)
        alert(alerts, STYLE_CAUTION, "Last bill estimated");
    else if (estimates)
        alert(alerts, STYLE_CAUTION, "Last %d bills estimated", estimates);
    if (account_is_billable(account, today))
        alert(alerts, STYLE_CAUTION,
              high ? "Unusually high read, not billed" : "Read not yet billed");
    if (flags_have(account->contact.flags, TRAIT_CASH_ONLY))
        alert(alerts, STYLE_CAUTION, "Cash only");
    if (flags_have(account->contact.flags, TRAIT_MEDICAL))
        alert(alerts, STYLE_CAUTION, "Medical");
}

static void alert_matters(Alerts *alerts, const Account *account) {
    EACH (question, account->disputes)
        if (!question->closed)
            alert(alerts, STYLE_CAUTION, "Disputes %s: decide by %s",
                  USD(question->opened->dispute->amount),
                  date_short(question->opened->dispute->decide_by).text);
    if (count_open(account->requests))
        alert(alerts, STYLE_CAUTION, "%d waiting for approval", count_open(account->requests));
    if (count_open(account->conflicts))
        alert(alerts, STYLE_ALERT, "The center changed an answer: see the queue");
}

static void alert_unfinished(Alerts *alerts, App *app, const char *account) {
    UnfinishedForms forms = unfinished_forms(app, alerts->page->arena);
    EACH (unfinished, forms) {
        if (text_equal(unfinished->account, account) && unfinished_spec(app, unfinished)) {
            alert(alerts, STYLE_CAUTION, "Unfinished: %s (Z)", unfinished->title);
            return;
        }
    }
}

void show_alerts(App *app, Page *page, const Outcome *view) {
    Alerts alerts = {page, 0};
    OutboxRows pending = {0};
    alert_money(&alerts, view->standing);
    alert_collection(&alerts, view);
    alert_service(&alerts, view->account, app->today);
    alert_matters(&alerts, view->account);
    if (view->account->autopay.active)
        alert(&alerts, STYLE_PLAIN, "Bank drafts%s, account ending %s",
              view->account->autopay.mandate.paused ? " paused" : "",
              view->account->autopay.mandate.bank.last_four);
    alert_unfinished(&alerts, app, view->account->number);
    store_outbox(app->store, page->arena, view->account->number, &pending, &app->message);
    EACH (row, pending)
        if (text_equal(row->command, BILL.name))
            alert(&alerts, STYLE_CAUTION, "A bill is waiting to be issued");
}
