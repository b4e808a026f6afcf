/* Forms for prepaid service. */
#include "screens/prepaid/prepaid.h"

#define CHANNEL_INPUTS                                                                             \
    {"channels.email", "E-mail"}, {"channels.sms", "Text to"}, {"channels.voice", "Call"}, {       \
        "emergency_contact", "Emergency", "e-mail or phone"                                        \
    }

static void fill_channels(Form *form, Arena *arena, const Outcome *account) {
    const Account *customer = account->account;
    Channels channels = customer->prepaid
                            ? customer->channels
                            : (Channels){customer->contact.email, customer->contact.phone};
    for (int i = 0; i < CHANNELS_SCHEMA.count; i++)
        form_offer(form, CHANNELS_SCHEMA.fields[i].name,
                   field_text(arena, &CHANNELS_SCHEMA.fields[i], &channels));
}

const FormSpec PREPAID_FORM = {"Join prepaid service",
                               &ENROLL_PREPAID,
                               "Now prepaid.",
                               fill_channels,
                               .context = show_amounts_due,
                               .inputs = {CHANNEL_INPUTS, {"pay", "Pay today"}, TENDER_INPUTS}};

const FormSpec CHANNELS_FORM = {"Channels of contact", &SET_CHANNELS, "Channels saved.",
                                fill_channels, .inputs = {CHANNEL_INPUTS}};

const FormSpec LEAVE_PREPAID_FORM = {
    "Leave prepaid service", &LEAVE_PREPAID, "Back on monthly bills.",
    .inputs = {{"reason", "Reason", .wide = true}, {"disqualified", "Disqualified"}}};

const FormSpec STATEMENT_FORM = {"Monthly statement", &STATEMENT, "",
                                 .inputs = {{"month", "A day in it", "last month"}}};

const FormSpec CORRECT_PREPAID_FORM = {
    "Correct prepaid months", &CORRECT_PREPAID, "Correction posted.",
    .inputs = {{"from", "From"},
               {"cause", "Cause"},
               {"factor", "True/metered"},
               {"rate", "Right rate", "the same", .offers = OFFER_RATES, .optional = true},
               METER_INPUT,
               {"reason", "Reason", .wide = true}}};
