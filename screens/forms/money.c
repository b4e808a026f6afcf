/* Forms for payments, fees and plans. */
#include "screens/forms/form.h"

void show_amounts_due(const Form *form, Page *page, const Outcome *account) {
    (void)form;
    if (!account->standing)
        return;
    Installment next = standing_next_due(account->standing);
    page_row(page);
    int column =
        page_text(page, 1, 0, STYLE_DIM, "Past due %s", USD(account->standing->past_due)) + 4;
    if (date_is_set(next.on))
        column = page_text(page, column, 0, STYLE_DIM, "Due %s: %s", date_short(next.on).text,
                           USD(next.amount)) +
                 4;
    page_text(page, column, 0, STYLE_DIM, "Balance %s", USD(account->account->balance));
}

enum { ONLY_CASH = FLAG(METHOD_CASH), ONLY_CARD = FLAG(METHOD_CARD) };

static void fill_pay(Form *form, Arena *arena, const Outcome *account) {
    (void)arena, (void)account;
    form_offer(form, "amount", form->ref);
}

const FormSpec PAY_FORM = {"Take a payment",
                           &PAY,
                           "Payment taken.",
                           fill_pay,
                           .switch_input = 1,
                           .context = show_amounts_due,
                           .inputs = {{"amount", "Amount"},
                                      TENDER_INPUTS,
                                      {"tendered", "Cash tendered", .when = ONLY_CASH},
                                      {"last_four", "Last 4 digits", .when = ONLY_CARD},
                                      {"authorisation", "Authorisation", .when = ONLY_CARD},
                                      {"paid_on", "Paid on", "today"},
                                      {"reference", "Reference", "never a card number"},
                                      {"payer", "Paid by", "the account holder"},
                                      {"agency", "Paid by agency"},
                                      {"to_plan", "To EPP balance"}}};

void offer_last_receipt(Form *form, Arena *arena, const Outcome *account) {
    (void)arena;
    EACH (paid, account->account->payments)
        if (!paid->returned)
            form_offer(form, "payment", paid->event->payment->receipt);
}

const FormSpec RETURN_FORM = {"Record a returned payment", &RETURN_PAYMENT, "Return recorded.",
                              offer_last_receipt,
                              .inputs = {{"payment", "Receipt"}, {"reason", "Bank's reason"}}};

const FormSpec WAIVE_FORM = {"Waive a fee", &WAIVE, "Fee waived.",
                             .inputs = {{"reason", "Reason", .wide = true},
                                        {"fee", "Fee"},
                                        {"charged_on", "Charged on", "the latest"},
                                        {"amount", "Amount", "all of it"}}};

const FormSpec AID_FORM = {"Record an application for aid", &RECORD_AID_APPLICATION,
                           "Application recorded.", .inputs = {{"agency", "Agency", .wide = true}}};

const FormSpec EPP_FORM = {
    "Equal Payment Plan", &ENROLL_EPP, "Enrolled.", .context = show_amounts_due,
    .inputs = {
        {"pay", "Pay today"}, TENDER_INPUTS, {"yearly_usage", "Yearly usage", "from past bills"}}};

const FormSpec LEAVE_EPP_FORM = {
    "Leave the Equal Payment Plan", &LEAVE_EPP, "Off the plan.", .context = show_amounts_due,
    .inputs = {{"pay", "Pay today"}, TENDER_INPUTS, {"refund", "Refund credit"}}};

#define DEFER_INPUTS                                                                               \
    {"pay", "Pay today"}, TENDER_INPUTS, {"deposit", "Add a deposit"},                             \
        {"pledge", "Agency pledge"}, {                                                             \
        "agency", "Agency"                                                                         \
    }

const FormSpec DEFER_FORM = {
    "Deferred payment agreement", &DEFER, "Agreed.", .context = show_amounts_due,
    .inputs = {
        DEFER_INPUTS, {"payments", "Payments", "the usual"}, {"days", "Over days", "the usual"}}};

/* A form of its own, because one more row would push the usual schedule off a screen of 24. */
const FormSpec OWN_SCHEDULE_FORM = {
    "Deferred payment on a custom schedule", &DEFER, "Agreed.", .context = show_amounts_due,
    .inputs = {DEFER_INPUTS,
               {"installments", "Schedule", "such as today=40 3/2/27=60 4/1/27=63.77", true}}};

const FormSpec CHANGE_EPP_FORM = {"Review the Equal Payment Plan", &CHANGE_EPP, "Amount changed.",
                                  .inputs = {{"monthly", "New amount", "as proposed"}}};

const FormSpec SETTLE_EPP_FORM = {"Settle the plan year", &SETTLE_EPP, "Settled.",
                                  .inputs = {{"refund", "Refund credit"}}};

const FormSpec REMOVE_EPP_FORM = {"Remove from the Equal Payment Plan", &REMOVE_EPP,
                                  "Removed from the plan.",
                                  .inputs = {{"reason", "Reason", .wide = true}}};

const FormSpec SPREAD_FORM = {"Spread a true-up or back-bill", &SPREAD, "Spread.",
                              .inputs = {{"months", "Months", "as many as it covers"}}};

const FormSpec CHARGE_FORM = {"Add a charge or deposit", &ADD_CHARGE, "Charge added.",
                              .inputs = {{"amount", "Amount"},
                                         {"kind", "Kind"},
                                         {"reason", "For", .wide = true},
                                         {"due_on", "Due on", "with the next bill"}}};

const FormSpec CANCEL_CHARGE_FORM = {
    "Cancel an added charge", &CANCEL_CHARGE, "Charge cancelled.",
    .inputs = {{"amount", "Amount"}, {"reason", "Reason", .wide = true}}};

const FormSpec DEPOSIT_FORM = {
    "Return the deposit", &RETURN_DEPOSIT, "Deposit credited.",
    .inputs = {{"amount", "Amount", "all of it"}, {"reason", "Reason", .wide = true}}};

const FormSpec REFUND_FORM = {
    "Refund a credit", &REFUND, "Refund recorded.", .context = show_amounts_due,
    .inputs = {{"amount", "Amount", "all of it"}, {"reason", "Reason", .wide = true}}};
