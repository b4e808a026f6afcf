/* Forms for the Equal Payment Plan and for agreements. */
#include "screens/plans/plans.h"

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
               {"installments", "Schedule", "such as today=40 3/2/27=60 4/1/27=63.77", true,
                .future = true}}};

static void fill_paydays(Form *form, Arena *arena, const Outcome *account) {
    (void)arena, (void)account;
    form_offer(form, "every", "two-weeks");
}

const FormSpec PAYDAY_FORM = {"Deferred payment on paydays",
                              &DEFER,
                              "Agreed.",
                              fill_paydays,
                              .context = show_amounts_due,
                              .inputs = {{"next_on", "Next payday", "such as 3/14", .future = true},
                                         {"every", "Then every"},
                                         {"pay", "Pay today"},
                                         TENDER_INPUTS,
                                         {"payments", "Payments", "the usual"}}};

const FormSpec EXTEND_FORM = {"More time to pay", &EXTEND, "More time given.",
                              .context = show_amounts_due,
                              .inputs = {{"until", "Until", "such as 3/14", .future = true},
                                         {"amount", "Amount", "all that is past due"}}};

const FormSpec CHANGE_EPP_FORM = {"Review the Equal Payment Plan", &CHANGE_EPP, "Amount changed.",
                                  .inputs = {{"monthly", "New amount", "as proposed"}}};

const FormSpec SETTLE_EPP_FORM = {"Settle the plan year", &SETTLE_EPP, "Settled.",
                                  .inputs = {{"refund", "Refund credit"}}};

const FormSpec REMOVE_EPP_FORM = {"Remove from the Equal Payment Plan", &REMOVE_EPP,
                                  "Removed from the plan.",
                                  .inputs = {{"reason", "Reason", .wide = true}}};

const FormSpec SPREAD_FORM = {"Spread a true-up or back-bill", &SPREAD, "Spread.",
                              .inputs = {{"months", "Months", "as many as it covers"}}};
