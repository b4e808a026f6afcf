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

const FormSpec PAY_FORM = {"Take a payment", &PAY, "Payment taken.", .context = show_amounts_due,
                           .inputs = {{"amount", "Amount"},
                                      TENDER_INPUTS,
                                      {"tendered", "Cash tendered"},
                                      {"paid_on", "Paid on", "today"},
                                      {"reference", "Reference", "never a card number"},
                                      {"agency", "Paid by agency"}}};

static void fill_return(Form *form, Arena *arena, const Outcome *account) {
    (void)arena;
    EACH (paid, account->account->payments)
        if (!paid->returned)
            form_offer(form, "payment", paid->event->payment->receipt);
}

const FormSpec RETURN_FORM = {"Record a returned payment", &RETURN_PAYMENT, "Return recorded.",
                              fill_return,
                              .inputs = {{"payment", "Receipt"}, {"reason", "Bank's reason"}}};

const FormSpec WAIVE_FORM = {"Waive a fee", &WAIVE, "Fee waived.",
                             .inputs = {{"reason", "Reason", .wide = true}, {"fee", "Latest"}}};

const FormSpec AID_FORM = {"Record an application for aid", &RECORD_AID_APPLICATION,
                           "Application recorded.", .inputs = {{"agency", "Agency", .wide = true}}};

const FormSpec EPP_FORM = {
    "Equal Payment Plan", &ENROLL_EPP, "Enrolled.", .context = show_amounts_due,
    .inputs = {
        {"pay", "Pay today"}, TENDER_INPUTS, {"yearly_usage", "Yearly usage", "from past bills"}}};

const FormSpec LEAVE_EPP_FORM = {
    "Leave the Equal Payment Plan", &LEAVE_EPP, "Off the plan.", .context = show_amounts_due,
    .inputs = {{"pay", "Pay today"}, TENDER_INPUTS, {"refund", "Refund credit"}}};

const FormSpec DEFER_FORM = {"Deferred payment agreement", &DEFER, "Agreed.",
                             .context = show_amounts_due,
                             .inputs = {{"pay", "Pay today"},
                                        TENDER_INPUTS,
                                        {"deposit", "Add a deposit"},
                                        {"pledge", "Agency pledge"},
                                        {"agency", "Agency"},
                                        {"payments", "Payments", "the usual"},
                                        {"days", "Over days", "the usual"}}};
