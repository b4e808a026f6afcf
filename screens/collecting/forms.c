/* Forms for notices, holds, assistance and disconnection. */
#include "screens/collecting/collecting.h"

static void fill_notice(Form *form, Arena *arena, const Outcome *account) {
    (void)arena, (void)account;
    form_offer(form, "notice", form->ref);
}

const FormSpec NOTICE_FORM = {
    "Send a notice or letter", &SEND_NOTICE,
    "Recorded as sent today. It is printed from the documents (x).", fill_notice,
    .inputs = {{"notice", "Which", "the next called for", .optional = true},
               {"how", "Sent by", "such as mail"}}};

const FormSpec CERTIFICATE_FORM = {"Record a medical certificate", &RECORD_CERTIFICATE,
                                   "Certificate recorded.",
                                   .inputs = {{"certified_by", "Certified by", .wide = true}}};

const FormSpec POSTPONE_FORM = {"Postpone termination", &POSTPONE, "Postponed.",
                                .inputs = {{"until", "Until", .future = true},
                                           {"plan", "Plan agreed"},
                                           {"credit_history", "Credit history"},
                                           {"circumstances", "Circumstances"},
                                           {"information", "Customer says", .wide = true}}};

const FormSpec PLEDGE_FORM = {"Record an agency's pledge", &RECORD_PLEDGE, "Pledge recorded.",
                              .context = show_amounts_due,
                              .inputs = {{"amount", "Amount"}, {"agency", "Agency"}}};

const FormSpec RELEASE_FORM = {"Record a signed release", &RECORD_RELEASE, "Release recorded.",
                               .inputs = {{"agency", "Agency", .wide = true}}};

static void fill_agency(Form *form, Arena *arena, const Outcome *account) {
    (void)arena;
    const Event *release = account_latest(account->account, EVENT_RELEASE);
    form_offer(form, "agency", release ? release->release->text : NULL);
}

const FormSpec DISCLOSE_FORM = {"Disclose usage to an agency", &DISCLOSE_USAGE, "Disclosure noted.",
                                fill_agency, .inputs = {{"agency", "Agency", .wide = true}}};

const FormSpec DISCONNECT_FORM = {"Record a disconnection", &DISCONNECT,
                                  "Recorded as disconnected today.", .context = show_amounts_due,
                                  .inputs = {{"note", "Note", .wide = true}}};

const FormSpec RECONNECT_FORM = {"Record a reconnection", &RECONNECT,
                                 "Recorded as reconnected today.", .context = show_amounts_due,
                                 .inputs = {{"note", "Note", .wide = true}}};

const FormSpec AID_FORM = {"Record an application for aid", &RECORD_AID_APPLICATION,
                           "Application recorded.", .inputs = {{"agency", "Agency", .wide = true}}};

const FormSpec WEATHER_FORM = {"Enter a forecast", &SET_WEATHER, "Forecast recorded.",
                               .inputs = {{"rulebook", "Rule book", .offers = OFFER_RULEBOOKS},
                                          {"day", "Day", .future = true},
                                          {"high", "High, F"},
                                          {"low", "Low, F"},
                                          {"heat_alert", "Heat alert"},
                                          {"area", "ZIP or town", "everywhere"}}};

static const char *const NO_OR_YES[] = {"no", "yes", NULL};
/* In the order of the form's inputs. */
static const Trait HOUSEHOLD_TRAITS[] = {TRAIT_ELDERLY, TRAIT_DISABLED};

static void fill_household(Form *form, Arena *arena, const Outcome *account) {
    static const Field FLAGS = {.kind = FIELD_FLAGS, .choices = TRAIT_NAMES};
    Flags others = account->account->contact.flags;
    for (int i = 0; i < COUNT_OF(HOUSEHOLD_TRAITS); i++) {
        editor_set(&form->editors[i], NO_OR_YES[flags_have(others, HOUSEHOLD_TRAITS[i])]);
        others.bits &= ~FLAG(HOUSEHOLD_TRAITS[i]);
    }
    form_offer(form, "flags", others.bits ? field_text(arena, &FLAGS, &others) : NULL);
}

static void adjust_household(const Form *form, Command *command, void *fields) {
    (void)command;
    ChangeContactFields *contact = fields;
    contact->clear.bits = FLAG(CLEAR_FLAGS);
    for (int i = 0; i < COUNT_OF(HOUSEHOLD_TRAITS); i++)
        if (text_equal(form->editors[i].text, NO_OR_YES[true]))
            contact->flags.bits |= FLAG(HOUSEHOLD_TRAITS[i]);
}

const FormSpec HOUSEHOLD_FORM = {"Mark the household elderly or disabled",
                                 &CHANGE_CONTACT,
                                 "Saved.",
                                 fill_household,
                                 adjust_household,
                                 .inputs = {{NULL, "Elderly", .choices = NO_OR_YES},
                                            {NULL, "Disabled", .choices = NO_OR_YES},
                                            {"flags", "Other flags", "none", .wide = true}}};

const FormSpec VISIT_FORM = {"Record a visit before a cut", &RECORD_VISIT, "Visit recorded.",
                             .inputs = {{"outcome", "Outcome", .wide = true}}};

const FormSpec WINTER_FORM = {
    "Join the winter program", &ENROLL_WINTER, "Joined.", .context = show_amounts_due,
    .inputs = {{"monthly_income", "Monthly income"}, {"agency", "Certified by"}}};

const FormSpec ORDER_CUT_FORM = {"Send a crew to cut service", &ORDER_A_CUT,
                                 "Cut ordered for today.", .context = show_amounts_due,
                                 .inputs = {{"assignee", "Crew"}, {"note", "Note", .wide = true}}};

const FormSpec ASK_DEPOSIT_FORM = {"Ask for a deposit", &ASK_DEPOSIT, "Deposit asked for.",
                                   .inputs = {{"reason", "Reason", .wide = true},
                                              {"amount", "Amount", "the most allowed"},
                                              {"parts", "Monthly parts", "1"}}};

const FormSpec INTEREST_FORM = {"Set the interest on deposits", &SET_DEPOSIT_INTEREST,
                                "Rate recorded.",
                                .inputs = {{"rulebook", "Rule book", .offers = OFFER_RULEBOOKS},
                                           {"percent", "Percent a year"},
                                           {"from", "From"}}};

const FormSpec WRITE_OFF_FORM = {
    "Write off a debt", &WRITE_OFF, "Written off.", .context = show_amounts_due,
    .inputs = {{"reason", "Reason", .wide = true}, {"amount", "Amount", "all of it"}}};

static void fill_cashed(Form *form, Arena *arena, const Outcome *account) {
    RefundChecks checks = uncashed_checks(arena, account->account);
    EACH (check, checks)
        form_suggest(form, "check", check->check, USD(check->amount));
}

const FormSpec CASHED_FORM = {"Record that a refund check was cashed", &RECORD_CASHED, "Recorded.",
                              fill_cashed, .inputs = {{"check", "Check number"}}};
