/* Forms for payments, fees and deposits. */
#include "screens/paying/paying.h"

enum { ONLY_CASH = FLAG(METHOD_CASH), ONLY_CARD = FLAG(METHOD_CARD) };

static void suggest_amount(Form *form, Money amount, const char *meaning) {
    if (amount.cents > 0)
        form_suggest(form, "amount", money_figure(amount).text, meaning);
}

static void fill_pay(Form *form, Arena *arena, const Outcome *account) {
    const Standing *standing = account->standing;
    Installment next = standing_next_due(standing);
    if (date_is_set(standing->collection.disconnected_on) && standing->prepaid.active)
        suggest_amount(form, prepaid_still_to_restore(standing), "restores service");
    suggest_amount(form, standing->past_due, "past due");
    if (date_is_set(next.on))
        suggest_amount(form, money_add(standing->past_due, next.amount),
                       arena_format(arena, "by %s", date_short(next.on).text));
    suggest_amount(form, account->account->balance, "in full");
    form_offer(form, "amount", form->ref);
}

const FormSpec PAY_FORM = {"Take a payment",
                           &PAY,
                           "Payment taken.",
                           fill_pay,
                           .switch_input = 1,
                           .inputs = {{"amount", "Amount"},
                                      TENDER_INPUTS,
                                      {"tendered", "Cash tendered", .when = ONLY_CASH},
                                      {"last_four", "Last 4 digits", .when = ONLY_CARD},
                                      {"authorisation", "Approval code", .when = ONLY_CARD},
                                      {"paid_on", "Paid on", "today"},
                                      {"reference", "Check number", "or other reference"},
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

const FormSpec CHARGE_FORM = {
    "Add a charge or deposit", &ADD_CHARGE, "Charge added.",
    .inputs = {{"amount", "Amount"},
               {"kind", "Kind"},
               {"reason", "For", .wide = true},
               {"due_on", "Due on", "with the next bill", .future = true}}};

const FormSpec CANCEL_CHARGE_FORM = {
    "Cancel an added charge", &CANCEL_CHARGE, "Charge canceled.",
    .inputs = {{"amount", "Amount"}, {"reason", "Reason", .wide = true}}};

const FormSpec DEPOSIT_FORM = {
    "Return the deposit", &RETURN_DEPOSIT, "Deposit credited.",
    .inputs = {{"amount", "Amount", "all of it"}, {"reason", "Reason", .wide = true}}};

const FormSpec REFUND_FORM = {
    "Refund a credit", &REFUND, "Refund recorded.", .context = show_amounts_due,
    .inputs = {{"amount", "Amount", "all of it"}, {"reason", "Reason", .wide = true}}};
