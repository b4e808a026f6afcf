/* The documents that an account's events call for, and from one of those to its values. */
#include "documents/kinds/draft.h"

const char *const DOCUMENT_NAMES[] = {"bill",           "receipt",  "epp",    "agreement",
                                      "corrected-bill", "decision", "waiver", "summary",
                                      "statement",      "notice",   NULL};

typedef struct {
    Arena *arena;
    const Account *account;
    int counts[DOCUMENT_NOTICE + 1];
    DocumentList listing;
} Lister;

/* A document that has that number already gives way to the new one. */
static void add_numbered(Lister *lister, ListedDocument listed) {
    int kept = 0;
    EACH (other, lister->listing)
        if (other->kind != listed.kind || !text_equal(other->number, listed.number))
            lister->listing.items[kept++] = *other;
    lister->listing.count = kept;
    LIST_PUSH(lister->arena, lister->listing, listed);
}

static void add(Lister *lister, DocumentKind kind, const Event *event, const char *format, ...)
    PRINTF_LIKE(4);

static void add(Lister *lister, DocumentKind kind, const Event *event, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int number = kind == DOCUMENT_BILL       ? event->bill->number
                 : kind == DOCUMENT_DECISION ? event->ruling->dispute
                                             : ++lister->counts[kind];
    LIST_PUSH(lister->arena, lister->listing,
              (ListedDocument){kind, arena_format(lister->arena, "%d", number),
                               arena_vformat(lister->arena, format, arguments), event->on, event});
    va_end(arguments);
}

static Date month_charged(const DailyCharge *charge) {
    return date_month_start(date_add_days(charge->to, -1));
}

static void list_month(Lister *lister, const Event *event) {
    Civil month = date_civil(month_charged(event->daily));
    if (!event->daily->estimated && event->daily->days)
        add_numbered(lister, (ListedDocument){
                                 DOCUMENT_STATEMENT,
                                 arena_format(lister->arena, "%d-%02d", month.year, month.month),
                                 arena_format(lister->arena, "Prepaid statement for %s %d%s",
                                              month_name(month.month), month.year,
                                              event->daily->ends_month ? "" : ", so far"),
                                 event->on, event});
}

static void list_payment(Lister *lister, const Event *event) {
    const char *receipt = event->payment->receipt;
    Money total = NO_MONEY;
    bool voided = false;
    EACH (paid, lister->account->payments) {
        if (!text_equal(paid->event->payment->receipt, receipt))
            continue;
        total = money_add(total, paid->event->payment->amount);
        voided |= paid->returned && paid->returned->returned->voided;
    }
    if (receipt)
        add_numbered(lister, (ListedDocument){DOCUMENT_RECEIPT, receipt,
                                              arena_format(lister->arena, "Receipt for %s%s",
                                                           USD(total), voided ? ", voided" : ""),
                                              event->on, event});
}

static void list_notice(Lister *lister, const Event *event) {
    static const char *const TITLES[] = {[NOTICE_FIRST] = "First notice of termination",
                                         [NOTICE_FINAL] = "Final notice of termination",
                                         [NOTICE_ACCESS] = "Notice of access to the meter",
                                         [NOTICE_DECISION] = "Dispute decision, as sent",
                                         [NOTICE_CORRECTED_BILL] = "Corrected bill, as sent",
                                         [NOTICE_COMMISSION_REPORT] = "Report to the Commission",
                                         [NOTICE_BILL] = "Bill, as sent",
                                         [NOTICE_PAYMENT] = "Notice of a prepaid payment",
                                         [NOTICE_CUT] = "Notice that service was cut",
                                         [NOTICE_RESTORED] = "Notice that service is back",
                                         [NOTICE_STATEMENT] = "Prepaid statement, as sent"};
    int notice = (int)event->notice->notice;
    if (!event->notice->failed && notice && notice < COUNT_OF(TITLES))
        add(lister, DOCUMENT_NOTICE, event, "%s", TITLES[notice]);
}

static void list_event(Lister *lister, const Event *event) {
    switch (event->kind) {
    case EVENT_BILL:
        add(lister, DOCUMENT_BILL, event, "%s for %s to %s",
            event->bill->final ? "Final bill" : "Bill", date_short(bill_from(event->bill)).text,
            date_short(bill_to(event->bill)).text);
        break;
    case EVENT_PAYMENT:
        list_payment(lister, event);
        break;
    case EVENT_EPP_JOINED:
    case EVENT_EPP_CHANGED:
        add(lister, DOCUMENT_EPP, event, "Equal Payment Plan, %s a month",
            USD(event->kind == EVENT_EPP_JOINED ? event->epp_joined->monthly
                                                : event->epp_changed->monthly));
        break;
    case EVENT_AGREEMENT:
        if (approver_of(lister->account, event))
            add(lister, DOCUMENT_WAIVER, event, "Waiver agreement: terms of payment");
        add(lister, DOCUMENT_AGREEMENT, event, "Deferred payment agreement");
        break;
    case EVENT_WAIVER:
        add(lister, DOCUMENT_WAIVER, event, "Waiver agreement: %s of a fee",
            USD(event->waiver->amount));
        break;
    case EVENT_HOLD:
        if (!event->hold->medical)
            add(lister, DOCUMENT_WAIVER, event, "Waiver agreement: termination put off");
        break;
    case EVENT_CORRECTION:
    case EVENT_RECHARGE:
        add(lister, DOCUMENT_CORRECTED_BILL, event, "Corrected bill, %s",
            USD(event_postings(event).to[LEDGER_RECEIVABLE]));
        break;
    case EVENT_RULING:
        add(lister, DOCUMENT_DECISION, event, "Decision on a dispute");
        break;
    case EVENT_DAILY_CHARGE:
        list_month(lister, event);
        break;
    case EVENT_NOTICE:
        list_notice(lister, event);
        break;
    default:
        break;
    }
}

DocumentList account_documents(Arena *arena, const Account *account, Date today) {
    Lister lister = {arena, account};
    DocumentList newest_first = {0};
    EACH (event, account->events)
        list_event(&lister, event);
    if (account->preferences.summary)
        LIST_PUSH(arena, newest_first,
                  (ListedDocument){DOCUMENT_SUMMARY, "", "Summary bill", today});
    for (int i = lister.listing.count - 1; i >= 0; i--)
        LIST_PUSH(arena, newest_first, lister.listing.items[i]);
    return newest_first;
}

/* The document that a notice sent on, or else the notice itself. */
static const ListedDocument *enclosure_of(Arena *arena, const Account *account,
                                          const ListedDocument *notice) {
    NoticeKind kind = notice->event->notice->notice;
    const Event *subject = notice_subject(account_before(arena, account, notice->event), kind);
    DocumentList listing = account_documents(arena, account, notice->on);
    EACH (listed, listing)
        if ((subject && listed->event == subject) ||
            (kind == NOTICE_STATEMENT && listed->kind == DOCUMENT_STATEMENT &&
             listed->event->daily->ends_month && listed->event < notice->event))
            return listed;
    return notice;
}

/* A month that is still being charged runs up to today, or to the end of prepaid service. */
static const Event *end_of(Arena *arena, const Catalog *catalog, const Account *account,
                           const ListedDocument *listed) {
    if (listed->kind != DOCUMENT_STATEMENT || listed->event->daily->ends_month)
        return end_of_posting(arena, catalog, account, listed->event);
    const Event *end = listed->event + 1;
    while (end < account->events.items + account->events.count &&
           end[-1].kind != EVENT_PREPAID_LEFT)
        end++;
    return end;
}

bool account_document(Arena *arena, const Catalog *catalog, const Account *account,
                      const ListedDocument *listed, Document *document, Error *error) {
    static void (*const DRAFTERS[])(Draft *) = {
        [DOCUMENT_BILL] = draft_bill,           [DOCUMENT_EPP] = draft_epp,
        [DOCUMENT_AGREEMENT] = draft_agreement, [DOCUMENT_CORRECTED_BILL] = draft_correction,
        [DOCUMENT_DECISION] = draft_decision,   [DOCUMENT_WAIVER] = draft_waiver,
        [DOCUMENT_NOTICE] = draft_notice};
    NoticeKind notice = listed->kind == DOCUMENT_NOTICE ? listed->event->notice->notice : 0;
    listed = notice ? enclosure_of(arena, account, listed) : listed;
    const Event *end = end_of(arena, catalog, account, listed);
    Draft draft = draft_begin(arena, catalog, account, account_before(arena, account, end),
                              end[-1].on, document);
    if (!draft.standing)
        return FAIL(error, ERROR_INPUT, "account %s was not open", account->number);
    draft.event = listed->event;
    put_text(draft.values, "number", listed->number);
    put_flag(draft.values, "pending", listed->event->pending);
    if (listed->kind == DOCUMENT_STATEMENT)
        return draft_statement(&draft, month_charged(listed->event->daily), error);
    DRAFTERS[listed->kind](&draft);
    if (notice == NOTICE_COMMISSION_REPORT) {
        draft_as(&draft, "commission-report", NULL);
        document->language = LANGUAGE_ENGLISH; /* it is not for the customer */
    }
    return true;
}
