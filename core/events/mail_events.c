/* The field tables of mail_events.h. */
#include "core/events/mail_events.h"

const Schema LETTERHEAD_FIELDS = SCHEMA_OF(
    Letterhead, FIELD(Letterhead, utility), FIELD(Letterhead, address, .traits = REQUIRED),
    FIELD(Letterhead, phone, .traits = REQUIRED), FIELD(Letterhead, remit_address),
    FIELD(Letterhead, rulebook, .traits = IDENTIFIER));

const Schema BILL_MESSAGE_FIELDS = SCHEMA_OF(
    BillMessage, FIELD(BillMessage, text), FIELD(BillMessage, spanish), FIELD(BillMessage, from),
    FIELD(BillMessage, until), FIELD(BillMessage, cycle, .traits = IDENTIFIER));
