/* Forms that book a start, a stop or a transfer, and those that put two accounts right. */
#include "screens/customers/customers.h"

#define PREMISES_INPUT                                                                             \
    { "premises", "Address", "or a meter's number", true }

/* The start has been given its number only now. */
static void open_started(App *app, const Command *command, const Reply *reply) {
    Arena arena = {0};
    (void)command;
    if (reply->status == STATUS_DONE && reply->figures)
        account_open(app, field_text(&arena, schema_field(START_SERVICE.figures, "account"),
                                     reply->figures));
    arena_finish(&arena);
}

const FormSpec START_FORM = {"Start service", &START_SERVICE, "Start booked.",
                             .saved = open_started,
                             .inputs = {PREMISES_INPUT,
                                        {"name", "Name"},
                                        {"starts_on", "Starts on", "today", .future = true},
                                        {"phone", "Phone"},
                                        {"email", "E-mail"},
                                        {"customer", "Customer", "or an old account", true},
                                        {"mailing_address", "Mail to", "the address above", true}}};

const FormSpec STOP_FORM = {"Stop service", &STOP_SERVICE, "Stop booked.",
                            .context = show_amounts_due,
                            .inputs = {{"stops_on", "Stops on", "today", .future = true},
                                       {"mailing_address", "Forward to", .wide = true},
                                       {"note", "For the crew", .wide = true}}};

const FormSpec TRANSFER_FORM = {
    "Transfer service", &TRANSFER_SERVICE, "Transfer booked.", .context = show_amounts_due,
    .inputs = {PREMISES_INPUT,
               {"stops_on", "Stops here on", "today", .future = true},
               {"starts_on", "Starts there", "the same day", .future = true}}};

const FormSpec MOVE_PAYMENT_FORM = {
    "Move a payment", &MOVE_PAYMENT, "Payment moved.", offer_last_receipt,
    .inputs = {{"payment", "Receipt"}, {"to", "To account"}, {"reason", "Reason", .wide = true}}};

const FormSpec UNCROSS_FORM = {"Crossed meters", &UNCROSS_METERS, "Both accounts corrected.",
                               .context = show_meters,
                               .inputs = {{"other", "Other account"},
                                          {"from", "Crossed since"},
                                          {"reason", "Reason", .wide = true},
                                          METER_INPUT,
                                          {"other_meter", "Its meter", "if it has several"}}};
