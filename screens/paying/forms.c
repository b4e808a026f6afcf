/* Forms for payments, fees and deposits. */
#include "screens/paying/paying.h"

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

const FormSpec RETURN_FORM = {"Record a returned payment", &RETURN_PAYMENT, "Return recorded.",
                              offer_last_receipt,
                              .inputs = {{"payment", "Receipt"}, {"reason", "Bank's reason"}}};

const FormSpec WAIVE_FORM = {"Waive a fee", &WAIVE, "Fee waived.",
                             .inputs = {{"reason", "Reason", .wide = true},
                                        {"fee", "Fee"},
                                        {"charged_on", "Charged on", "the latest"},
                                        {"amount", "Amount", "all of it"}}};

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
