/* Forms for e-mailing a document. */
#include <stdlib.h>

#include "screens/printing/printing.h"

static void fill_email(Form *form, Arena *arena, const Outcome *account) {
    (void)arena;
    form_offer(form, "to", account_email(account->account));
    form_offer(form, "document", choice_name(DOCUMENT_NAMES, DOCUMENT_BILL));
}

const FormSpec EMAIL_FORM = {"E-mail a document",
                             &EMAIL_DOCUMENT,
                             "It goes out by e-mail with the next round of the outbox.",
                             fill_email,
                             .reason = CALL_DOCUMENT,
                             .inputs = {{"to", "To", .wide = true},
                                        {"document", "Document"},
                                        {"number", "Number or year", "the latest"},
                                        {"language", "Language", "theirs", .optional = true}}};

void email_open(App *app, const char *account, DocumentKey key, Language language) {
    Form *form = form_open(app, &EMAIL_FORM, account, NULL);
    form_offer(form, "document", choice_name(DOCUMENT_NAMES, key.kind));
    form_offer(form, "number", key.number);
    form_offer(form, "language", choice_name(LANGUAGE_NAMES, language));
}

static void adjust_settle(const Form *form, Command *command, void *fields) {
    (void)command;
    ((EmailSettled *)fields)->email = form->ref ? (int)strtol(form->ref, NULL, 10) : 0;
}

const FormSpec SETTLE_EMAIL_FORM = {
    "Record that a document went another way", &SETTLE_EMAIL, "Recorded.", .adjust = adjust_settle,
    .inputs = {{"how", "What was done", "such as printed and mailed", .wide = true}}};
