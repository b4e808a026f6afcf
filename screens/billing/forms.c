/* Forms for issuing bills, and for how a customer gets them. */
#include "screens/billing/billing.h"

static void fill_bill(Form *form, Arena *arena, const Outcome *account) {
    (void)arena;
    Date through = next_bill_through(account->account);
    form_offer(form, "through", date_is_set(through) ? date_iso(through).text : NULL);
}

const FormSpec BILL_FORM = {
    "Issue a bill", &BILL, "Bill issued.", fill_bill,
    .inputs = {{"estimate", "Estimate for", "no estimate", .optional = true},
               {"usage", "Estimated use", "from earlier bills"},
               {"through", "Up to", "the latest read"}}};

static void fill_billing(Form *form, Arena *arena, const Outcome *account) {
    const Preferences *now = &account->account->preferences;
    form_offer(form, "due_day", now->due_day ? arena_format(arena, "%d", now->due_day) : NULL);
    form_offer(form, "electronic", now->electronic ? "on" : "off");
    form_offer(form, "language", choice_name(LANGUAGE_NAMES, now->language));
    form_offer(form, "summary", now->summary ? "on" : "off");
    form_offer(form, "keeps_monthly", now->keeps_monthly ? "on" : "off");
}

const FormSpec BILLING_FORM = {"Billing choices", &SET_BILLING, "Choices saved.", fill_billing,
                               .inputs = {{"due_day", "Due on day", "of the month, 1 to 28"},
                                          {"electronic", "By e-mail"},
                                          {"summary", "Summary bill"},
                                          {"keeps_monthly", "Fixed EPP", "no mid-year change"},
                                          {"language", "Language"}}};

const FormSpec SUMMARY_FORM = {"Summary bill", &SUMMARY_BILL, ""};

const FormSpec FACTORS_FORM = {"A month's indexes, for estimates", &SET_FACTORS, "Indexes set.",
                               .inputs = {{"rulebook", "Rule book", .offers = OFFER_RULEBOOKS},
                                          {"month", "Month", "any day in it"},
                                          {"temperature", "Temperature", "such as 1.10"},
                                          {"season", "Season", "such as 0.95"}}};
