/* The field tables of mail_events.h. */
#include "core/events/mail_events.h"

const char *const MAILABLE_NAMES[] = {"notice",         "bill",          "receipt", "payments",
                                      "usage",          "credit-letter", "epp",     "agreement",
                                      "corrected-bill", "decision",      "waiver",  "summary",
                                      "statement",      "autopay",       NULL};

const Schema EMAIL_ASKED_FIELDS = SCHEMA_OF(
    EmailAsked, FIELD(EmailAsked, document, .traits = REQUIRED, .choices = MAILABLE_NAMES),
    FIELD(EmailAsked, number), FIELD(EmailAsked, title, .traits = REQUIRED), FIELD(EmailAsked, to),
    FIELD(EmailAsked, language, .choices = LANGUAGE_NAMES), FIELD(EmailAsked, is_copy));

const Schema EMAIL_SETTLED_FIELDS =
    SCHEMA_OF(EmailSettled, FIELD(EmailSettled, email), FIELD(EmailSettled, failed),
              FIELD(EmailSettled, how, .traits = REQUIRED));

const Schema LETTERHEAD_FIELDS = SCHEMA_OF(
    Letterhead, FIELD(Letterhead, utility), FIELD(Letterhead, address, .traits = REQUIRED),
    FIELD(Letterhead, phone, .traits = REQUIRED), FIELD(Letterhead, remit_address),
    FIELD(Letterhead, rulebook, .traits = IDENTIFIER));

const Schema BILL_MESSAGE_FIELDS = SCHEMA_OF(
    BillMessage, FIELD(BillMessage, text), FIELD(BillMessage, spanish), FIELD(BillMessage, from),
    FIELD(BillMessage, until), FIELD(BillMessage, cycle, .traits = IDENTIFIER));
