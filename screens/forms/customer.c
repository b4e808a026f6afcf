/* Forms about the customer and their meters. */
#include "screens/forms/form.h"

static const char FLAGS_HINT[] = "such as smart-meter, internet, landlord, medical, cash-only";

const FormSpec OPEN_FORM = {"Open an account", &OPEN_ACCOUNT, "Account opened.",
                            .inputs = {{"account", "Number"},
                                       {"name", "Name"},
                                       {"address", "Address", .wide = true},
                                       {"rulebook", "Rule book", .offers = OFFER_RULEBOOKS},
                                       {"class", "Class"},
                                       {"rate", "Rate", .offers = OFFER_RATES},
                                       {"reading", "Reading", "0"},
                                       {"opened", "Service from", "today"},
                                       {"meter", "Meter number"},
                                       {"dials", "Dials"},
                                       {"multiplier", "Multiplier", "1"},
                                       {"phone", "Phone"},
                                       {"email", "E-mail"},
                                       {"deposit", "Deposit held"},
                                       {"previous_account", "Last account"},
                                       {"unmetered", "Flat rate"},
                                       {"flat_usage", "Flat usage", "a month"},
                                       {"flags", "Flags", FLAGS_HINT, true}}};

static void fill_contact(Form *form, Arena *arena, const Outcome *account) {
    const Schema *schema = event_schema(EVENT_CONTACT);
    for (int i = 0; i < schema->count; i++)
        form_offer(form, schema->fields[i].name,
                   field_text(arena, &schema->fields[i], &account->account->contact));
}

/* The form shows every detail, so one that is empty has been erased. */
static void adjust_contact(const Form *form, Command *command, void *fields) {
    (void)form, (void)command;
    ((ChangeContactFields *)fields)->clear.bits =
        FLAG(CLEAR_PHONE) | FLAG(CLEAR_EMAIL) | FLAG(CLEAR_MAILING_ADDRESS) | FLAG(CLEAR_FLAGS);
}

const FormSpec CONTACT_FORM = {"Contact details",
                               &CHANGE_CONTACT,
                               "Details changed.",
                               fill_contact,
                               adjust_contact,
                               .inputs = {{"phone", "Phone"},
                                          {"email", "E-mail"},
                                          {"name", "Name", .wide = true},
                                          {"address", "Address", .wide = true},
                                          {"mailing_address", "Mail to", "the address above", true},
                                          {"flags", "Flags", FLAGS_HINT, true}}};

static void fill_note(Form *form, Arena *arena, const Outcome *account) {
    (void)arena, (void)account;
    editor_set(&form->editors[0], text_or(form->ref, ""));
}

const FormSpec NOTE_FORM = {"Add a note", &ADD_NOTE, "Note added.", fill_note,
                            .inputs = {{"text", "Note", .wide = true}}};

const FormSpec ADVANCE_FORM = {"Move the training calendar", &ADVANCE, "The calendar has moved.",
                               .inputs = {{"on", "To", "a later date"}}};

const FormSpec FACTORS_FORM = {"A month's indexes, for estimates", &SET_FACTORS, "Indexes set.",
                               .inputs = {{"rulebook", "Rule book", .offers = OFFER_RULEBOOKS},
                                          {"month", "Month", "any day in it"},
                                          {"temperature", "Temperature", "such as 1.10"},
                                          {"season", "Season", "such as 0.95"}}};

static void show_meters(const Form *form, Page *page, const Outcome *account) {
    (void)form;
    EACH (meter, account->account->meters)
        if (!meter->retired)
            page_line(page, STYLE_DIM, "%s, on %s, read %s on %s, and is billed to %s.",
                      meter_title(page->arena, meter), meter->rate, UNITS(meter->reading),
                      DAY(meter->read_on), DAY(meter->billed_to));
}

const FormSpec READ_FORM = {"Enter a read", &READ_METER, "Read saved: i issues its bill.",
                            .context = show_meters,
                            .inputs = {{"reading", "Reading"},
                                       {"read_on", "Read on", "today"},
                                       {"final", "Final read"},
                                       {"demand", "Demand, kW"},
                                       METER_INPUT}};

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

const FormSpec ADD_METER_FORM = {"Add a meter", &ADD_METER, "Meter added.", .context = show_meters,
                                 .inputs = {{"meter", "Meter number"},
                                            {"rate", "Rate", .offers = OFFER_RATES},
                                            {"reading", "Reading", "0"},
                                            {"from", "Service from", "today"},
                                            {"dials", "Dials"},
                                            {"multiplier", "Multiplier", "1"}}};

const FormSpec EXCHANGE_FORM = {"Exchange a meter", &EXCHANGE_METER, "Meter exchanged.",
                                .context = show_meters,
                                .inputs = {METER_INPUT,
                                           {"last_reading", "Old one reads"},
                                           {"exchanged_on", "Exchanged on", "today"},
                                           {"new_meter", "New number"},
                                           {"reading", "New one reads", "0"},
                                           {"dials", "Dials", "the same"},
                                           {"multiplier", "Multiplier", "the same"}}};

const FormSpec CHANGE_RATE_FORM = {
    "Change the rate", &CHANGE_RATE, "Rate changed.", .context = show_meters,
    .inputs = {{"rate", "Rate", .offers = OFFER_RATES}, METER_INPUT}};

const FormSpec MOVE_OUT_FORM = {"Move out", &MOVE_OUT, "Service ended: i issues the final bill.",
                                .context = show_meters,
                                .inputs = {{"reading", "Final reading"},
                                           {"read_on", "Read on", "today"},
                                           {"mailing_address", "Forward to", .wide = true}}};

const FormSpec DEMAND_FORM = {
    "Set billing demand", &SET_DEMAND, "Demand set.",
    .inputs = {{"horsepower", "Nameplate hp"}, {"demand", "Or tested kW"}, METER_INPUT}};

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
                                          {"keeps_monthly", "Keep EPP sum"},
                                          {"language", "Language"}}};

const FormSpec SUMMARY_FORM = {"Summary bill", &SUMMARY_BILL, ""};
