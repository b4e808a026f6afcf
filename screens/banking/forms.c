/* The forms for the bank and the books. */
#include "screens/banking/banking.h"

static void show_mandate(const Form *form, Page *page, const Outcome *view) {
    const Autopay *autopay = &view->account->autopay;
    (void)form;
    if (autopay->active)
        page_line(page, STYLE_PLAIN, "Now drafted from the %s account ending in %s%s.",
                  choice_name(BANK_ACCOUNT_NAMES, autopay->mandate.bank.kind),
                  autopay->mandate.bank.last_four, autopay->mandate.paused ? ", and paused" : "");
}

static void show_refunds(const Form *form, Page *page, const Outcome *view) {
    (void)form;
    EACH (owed, view->account->payables.owed)
        page_line(page, STYLE_PLAIN, "Refund %d: %s to %s, since %s", owed->refund,
                  USD(owed->amount), owed->payee, DAY(owed->since));
}

const FormSpec ENROLL_AUTOPAY_FORM = {
    "Start bank drafts", &ENROLL_AUTOPAY, "Enrolled: x has the letter that confirms it.",
    .context = show_mandate,
    .inputs = {{"routing", "Routing number"},
               {"bank_account", "Account number", .secret = true},
               {"kind", "Kind"},
               {"authorised", "Authorized"},
               {"prenote", "Test it first"},
               {"cap", "Cap", "none"},
               {"holder", "In the name of", "the customer", true},
               {"evidence", "Form or call", "where it is kept", true}}};

const FormSpec CHANGE_AUTOPAY_FORM = {"Cap, pause or resume bank drafts", &CHANGE_AUTOPAY,
                                      "Changed.", .context = show_mandate,
                                      .inputs = {{"cap", "Cap"},
                                                 {"no_cap", "Lift the cap"},
                                                 {"until", "Pause through", .future = true},
                                                 {"pause", "Pause, no end"},
                                                 {"resume", "Resume"}}};

const FormSpec CANCEL_AUTOPAY_FORM = {"Stop bank drafts", &CANCEL_AUTOPAY, "Drafts stopped.",
                                      .inputs = {{"reason", "Reason", .wide = true}}};

static const void *bank_in_force(const Catalog *catalog) {
    return catalog->bank;
}

const FormSpec SET_BANK_FORM = {"The utility's own bank", &SET_BANK, "Saved.",
                                .in_force = bank_in_force,
                                .inputs = {{"routing", "Routing number"},
                                           {"company_id", "Company id", "from the bank"},
                                           {"bank", "Bank's name", .wide = true},
                                           {"company", "Utility's name", .wide = true}}};

const FormSpec MAKE_DEPOSIT_FORM = {
    "Make the day's bank deposit", &MAKE_DEPOSIT, "Deposited. Slips for the bank are in the menu.",
    .inputs = {{"to", "Entered up to", "today"}, {"from", "Starting day", "the very first"}}};

const FormSpec POST_MAIL_FORM = {
    "Key a batch of mailed checks", &POST_MAIL, "The batch is posted.",
    .inputs = {
        {"total", "Control total"},
        {"count", "Checks counted"},
        {"paid_on", "Received", "today"},
        {"name", "Batch"},
        {"payments", "Checks", "account=amount#check, such as 100234=50#1041", true, .lines = 6}}};

const FormSpec TAKE_INCOME_FORM = {"Take money that is for no account", &TAKE_INCOME,
                                   "Taken. F9 prints the receipt.",
                                   .inputs = {{"amount", "Amount"},
                                              {"method", "Method"},
                                              {"payer", "From", .wide = true},
                                              {"purpose", "For", "such as pole rent", true},
                                              {"reference", "Check number"}}};

const FormSpec VOID_INCOME_FORM = {
    "Take back other income", &VOID_INCOME, "Voided.",
    .inputs = {{"receipt", "Receipt"}, {"reason", "Reason", .wide = true}}};

const FormSpec RECORD_CHECK_FORM = {"Record a refund's check", &RECORD_CHECK, "Recorded.",
                                    .context = show_refunds,
                                    .inputs = {{"check", "Check number"},
                                               {"paid_on", "Dated", "today"},
                                               {"refund", "Refund", "the only one"}}};

const FormSpec VOID_CHECK_FORM = {
    "Stop a refund's check", &VOID_CHECK, "The refund is owed again.",
    .inputs = {{"check", "Check number"}, {"reason", "Reason", .wide = true}}};

const FormSpec CHANGE_PAYEE_FORM = {"Send a refund to another payee", &CHANGE_PAYEE, "Changed.",
                                    .context = show_refunds,
                                    .inputs = {{"payee", "Payee", .wide = true},
                                               {"address", "Address", .wide = true},
                                               {"reason", "Reason", .wide = true},
                                               {"refund", "Refund", "the only one"}}};

const FormSpec CHART_ROW_FORM = {"Add to the chart of accounts", &SET_LEDGER_ACCOUNT, "Added.",
                                 .inputs = {{"ledger", "Postings to"},
                                            {"number", "Go to number"},
                                            {"title", "Title", .wide = true},
                                            {"class", "Only class", "any"},
                                            {"rate", "Only rate", "any"},
                                            {"component", "Component", "any"},
                                            {"unit", "Only unit", .optional = true}}};

const FormSpec CLOSE_MONTH_FORM = {"Lock a month's books", &CLOSE_MONTH, "The month is closed.",
                                   .inputs = {{"month", "A day of it", "last month"}}};
