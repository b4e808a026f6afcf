/* The letterhead, and the message that bills carry. */
#include <string.h>

#include "core/decision/decision.h"

/* More would push the address out of the envelope's window, or the bill onto another sheet. */
enum { NAME_BYTES_MAX = 60, ADDRESS_BYTES_MAX = 100, MESSAGE_BYTES_MAX = 240 };

static void check_length(Decision *decision, const char *field, const char *text, size_t most) {
    if (text && strlen(text) > most)
        reject(decision, "malformed", "%s: is longer than %zu bytes", field, most);
}

static void decide_set_letterhead(Decision *decision) {
    const Letterhead *letterhead = decision->fields;
    check_length(decision, "utility", letterhead->utility, NAME_BYTES_MAX);
    check_length(decision, "phone", letterhead->phone, NAME_BYTES_MAX);
    check_length(decision, "address", letterhead->address, ADDRESS_BYTES_MAX);
    check_length(decision, "remit_address", letterhead->remit_address, ADDRESS_BYTES_MAX);
    if (letterhead->rulebook && !catalog_book(decision->catalog, letterhead->rulebook))
        reject(decision, "unknown-rulebook", "There is no rule book %s.", letterhead->rulebook);
    emit(decision, EVENT_LETTERHEAD, letterhead);
}

/* It never reaches into the past, so that an earlier day's bill prints as it did. */
static void decide_set_bill_message(Decision *decision) {
    BillMessage message = *(const BillMessage *)decision->fields;
    message.from = date_or(message.from, decision->today);
    message.until = date_or(message.until, date_add_days(date_add_months(message.from, 1), -1));
    check_length(decision, "text", message.text, MESSAGE_BYTES_MAX);
    check_length(decision, "spanish", message.spanish, MESSAGE_BYTES_MAX);
    if (date_before(message.from, decision->today))
        reject(decision, "malformed", "from: cannot be before today");
    else if (date_before(message.until, message.from))
        reject(decision, "malformed", "until: cannot be before %s", DAY(message.from));
    else if (message.spanish && !message.text)
        reject(decision, "malformed", "text: is needed with spanish");
    else
        pass(decision, NO_RULE, "Bills issued from %s to %s carry %s.", DAY(message.from),
             DAY(message.until), message.text ? "this" : "no message");
    emit(decision, EVENT_BILL_MESSAGE, &message);
}

const CommandType SET_LETTERHEAD = {
    .name = "set-letterhead",
    .summary = "Set the name, address, phone and remittance address that documents show",
    .scope = SCOPE_STORE,
    .roles = MANAGING_ROLES,
    .fields = &LETTERHEAD_FIELDS,
    .decide = decide_set_letterhead,
    .centre_only = true,
    .since = 2};

const CommandType SET_BILL_MESSAGE = {
    .name = "set-bill-message",
    .summary = "Set the message on the bills of some days: by default, a month from today",
    .scope = SCOPE_STORE,
    .roles = MANAGING_ROLES,
    .fields = &BILL_MESSAGE_FIELDS,
    .decide = decide_set_bill_message,
    .centre_only = true,
    .since = 2};
