/* Documents that a customer asks to have by e-mail. The outbox sends them. */
#include "core/commands/mail/mail.h"
#include "core/decision/decision.h"

static const Schema EMAIL_FIELDS = SCHEMA_OF(
    EmailDocumentFields,
    FIELD(EmailDocumentFields, document, .traits = REQUIRED, .choices = MAILABLE_NAMES),
    FIELD(EmailDocumentFields, number, .traits = IDENTIFIER), FIELD(EmailDocumentFields, to),
    FIELD(EmailDocumentFields, language, .choices = LANGUAGE_NAMES));

static const Schema SETTLE_FIELDS =
    SCHEMA_OF(EmailSettled, FIELD(EmailSettled, how, .traits = REQUIRED),
              FIELD(EmailSettled, email, .traits = POSITIVE), FIELD(EmailSettled, failed));

static void check_address(Decision *decision, const EmailAsked *asked) {
    const Account *account = decision->account;
    check_email(decision, asked->to);
    if (!asked->to)
        refuse(decision, "not-eligible", NO_RULE,
               "The account has no e-mail address. Give one to send it to.");
    else if (account->emails.open.count >= OPEN_EMAILS_MAX)
        refuse(decision, "limit", NO_RULE, "%d documents are already waiting to be e-mailed.",
               account->emails.open.count);
    else if (account_email(account) && !text_equal(asked->to, account_email(account)))
        warn(decision, "other-address", "The address on the account is %s.",
             account_email(account));
    EACH (email, account->emails.open)
        if (!email->failure && email->asked.document == asked->document &&
            text_equal(email->asked.number, asked->number) &&
            text_equal(email->asked.to, asked->to))
            warn(decision, "duplicate", "It is already waiting to go to that address.");
}

/* "The latest" is the latest now, and not when the outbox gets to it. */
static void decide_email_document(Decision *decision) {
    const EmailDocumentFields *fields = decision->fields;
    const Account *account = decision->account;
    Directory *directory = decision->situation->directory;
    const char *kind = choice_name(MAILABLE_NAMES, fields->document);
    DocumentName found = directory ? directory->document(decision->arena, account, kind,
                                                         fields->number, decision->today)
                                   : (DocumentName){0};
    if (!found.title) {
        reject(decision, "unknown-document", "Account %s has no %s%s%s.", account->number, kind,
               fields->number ? " " : "", text_or(fields->number, ""));
        return;
    }
    EmailAsked asked = {fields->document, found.number, found.title,
                        text_or(fields->to, account_email(account)), fields->language};
    check_address(decision, &asked);
    if (asked.to)
        pass(decision, NO_RULE, "%s goes to %s.", asked.title, asked.to);
    emit(decision, EVENT_EMAIL_ASKED, &asked);
}

static void decide_settle_email(Decision *decision) {
    EmailSettled settled = *(const EmailSettled *)decision->fields;
    const Emails *emails = &decision->account->emails;
    const OpenEmail *email =
        settled.email ? emails_find(emails, settled.email) : emails->open.items;
    if (!settled.email && emails->open.count > 1) {
        reject(decision, "malformed", "email: say which, as %d are waiting", emails->open.count);
    } else if (!email) {
        refuse(decision, "not-eligible", NO_RULE, "No such e-mail is waiting.");
    } else {
        settled.email = email->number;
        pass(decision, NO_RULE, "%s %s.", email->asked.title,
             settled.failed ? "is left for a person to send" : "comes off the queue");
        emit(decision, EVENT_EMAIL_SETTLED, &settled);
    }
}

const CommandType EMAIL_DOCUMENT = {
    .name = "email-document",
    .summary = "E-mail a document, to the account's address unless `to` is given",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &EMAIL_FIELDS,
    .decide = decide_email_document,
    .since = 2};

const CommandType SETTLE_EMAIL = {.name = "settle-email",
                                  .summary =
                                      "Record what became of a document that was to be e-mailed",
                                  .scope = SCOPE_ACCOUNT,
                                  .roles = DESK_ROLES,
                                  .fields = &SETTLE_FIELDS,
                                  .decide = decide_settle_email,
                                  .since = 2};
