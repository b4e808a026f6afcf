/* The documents that an account's events call for, and from one of those to its values. */
#include "documents/kinds/draft.h"

const char *const DOCUMENT_NAMES[] = {
#define DOCUMENT(id, name, drafter) name,
#include "documents/kinds/kinds.def"
#undef DOCUMENT
    NULL};

static void (*const DRAFTERS[])(Draft *) = {
#define DOCUMENT(id, name, drafter) [DOCUMENT_##id] = (drafter),
#include "documents/kinds/kinds.def"
#undef DOCUMENT
};

DocumentKind document_kind(const char *name) {
    for (DocumentKind kind = DOCUMENT_BILL; kind < DOCUMENT_KIND_END; kind++)
        if (text_equal(choice_name(DOCUMENT_NAMES, kind), name))
            return kind;
    return DOCUMENT_NONE;
}

typedef struct {
    Arena *arena;
    const Account *account;
    int counts[DOCUMENT_KIND_END];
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
        if (is_cancelled_bill(lister->account, event))
            break;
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
        if (event_approver(lister->account, event))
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
    case EVENT_MANDATE:
        add(lister, DOCUMENT_AUTOPAY, event, "Bank drafts from the account ending %s",
            event->mandate->bank.last_four);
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

/* Those that are made up afresh whenever a customer asks. The years are newest first. */
static void list_records(Arena *arena, const Account *account, Date today, DocumentList *listing) {
    Date first = NO_DATE;
    Date last = NO_DATE;
    EACH (paid, account->payments) {
        first = date_earliest(first, payment_day(paid->event));
        last = date_latest(last, payment_day(paid->event));
    }
    for (int year = date_civil(last).year; date_is_set(first) && year >= date_civil(first).year;
         year--)
        LIST_PUSH(arena, *listing,
                  (ListedDocument){DOCUMENT_PAYMENTS, arena_format(arena, "%d", year),
                                   arena_format(arena, "Payments in %d", year), today});
    if (account->bills.count || account_latest(account, EVENT_DAILY_CHARGE))
        LIST_PUSH(arena, *listing, (ListedDocument){DOCUMENT_USAGE, "", "Usage history", today});
    LIST_PUSH(arena, *listing,
              (ListedDocument){DOCUMENT_CREDIT_LETTER, "", "Letter of credit", today});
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
    if (account->opened)
        list_records(arena, account, today, &newest_first);
    return newest_first;
}

const ListedDocument *document_find(Arena *arena, DocumentList listing, DocumentKind kind,
                                    const char *number) {
    const ListedDocument *counted = NULL;
    int count = 0;
    EACH (listed, listing)
        if (listed->kind == kind && (!number || text_equal(listed->number, number)))
            return listed;
    for (int i = listing.count - 1; i >= 0 && kind != DOCUMENT_DECISION; i--)
        if (listing.items[i].kind == kind && text_equal(arena_format(arena, "%d", ++count), number))
            counted = &listing.items[i];
    return counted;
}

DocumentName document_name(Arena *arena, const Account *account, const char *kind,
                           const char *number, Date today) {
    const ListedDocument *listed =
        document_find(arena, account_documents(arena, account, today), document_kind(kind), number);
    return listed ? (DocumentName){*listed->number ? listed->number : NULL, listed->title}
                  : (DocumentName){0};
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
             listed->event->daily->ends_month && event_precedes(listed->event, notice->event)))
            return listed;
    return notice;
}

static AsOf as_of_listed(Arena *arena, const Catalog *catalog, const Account *account,
                         const ListedDocument *listed) {
    if (!listed->event)
        return as_of_day(arena, catalog, account, listed->on);
    if (listed->kind == DOCUMENT_STATEMENT)
        return as_of_prepaid_month(arena, catalog, account, listed->event);
    return as_of_event(arena, catalog, account, listed->event);
}

bool account_document(Arena *arena, const Catalog *catalog, const Account *account,
                      const ListedDocument *listed, Document *document, Error *error) {
    NoticeKind notice = listed->kind == DOCUMENT_NOTICE ? listed->event->notice->notice : 0;
    listed = notice ? enclosure_of(arena, account, listed) : listed;
    Draft draft = draft_begin(as_of_listed(arena, catalog, account, listed), document);
    if (!draft.as_of.account->opened)
        return FAIL(error, ERROR_INPUT, "account %s was not open", account->number);
    draft.number = listed->number;
    put_text(draft.values, "number", listed->number);
    put_flag(draft.values, "pending", listed->event && listed->event->pending);
    DRAFTERS[listed->kind](&draft);
    if (draft.fault.code) {
        *error = draft.fault;
        return false;
    }
    if (notice == NOTICE_COMMISSION_REPORT) {
        draft_as(&draft, "commission-report", NULL);
        document->language = LANGUAGE_ENGLISH; /* it is not for the customer */
    }
    return true;
}
