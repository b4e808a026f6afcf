/* Forms about the customer and their service. */
#include "screens/customers/customers.h"

static const char FLAGS_HINT[] = "such as smart-meter, elderly, disabled, medical, cash-only";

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
                                       {"cycle", "Cycle"},
                                       {"route", "Route"},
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

const FormSpec MOVE_OUT_FORM = {"Move out", &MOVE_OUT, "Service ended: i issues the final bill.",
                                .context = show_meters,
                                .inputs = {{"reading", "Final reading"},
                                           {"read_on", "Read on", "today"},
                                           {"mailing_address", "Forward to", .wide = true},
                                           ROLLOVER_INPUT,
                                           RECEIVED_INPUT}};
