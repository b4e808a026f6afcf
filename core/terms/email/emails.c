/* The fold of an account's requests for documents by e-mail. */
#include "core/terms/email/emails.h"

static const Schema OPEN_EMAIL_FIELDS =
    SCHEMA_OF(OpenEmail, FIELD(OpenEmail, number), FIELD(OpenEmail, asked_on),
              FIELD_RECORD(OpenEmail, asked, &EMAIL_ASKED_FIELDS), FIELD(OpenEmail, failure));

const Schema EMAILS_SCHEMA =
    SCHEMA_OF(Emails, FIELD(Emails, count), FIELD(Emails, open, .items = &OPEN_EMAIL_FIELDS));

void emails_fold(Arena *arena, Emails *emails, const Event *event) {
    if (event->kind != EVENT_EMAIL_ASKED && event->kind != EVENT_EMAIL_SETTLED)
        return;
    const EmailSettled *settled = event->kind == EVENT_EMAIL_SETTLED ? event->email_settled : NULL;
    Emails next = {emails->count};
    EACH (email, emails->open) {
        bool is_settled = settled && settled->email == email->number;
        if (!is_settled || settled->failed)
            LIST_PUSH(arena, next.open, *email);
        if (is_settled && settled->failed)
            LIST_LAST(next.open)->failure = settled->how;
    }
    if (!settled) {
        next.count++;
        LIST_PUSH(arena, next.open,
                  (OpenEmail){next.count, event->on, *event->email_asked,
                              event->email_asked->to ? NULL : "there is no e-mail address"});
    }
    *emails = next;
}

const OpenEmail *emails_find(const Emails *emails, int number) {
    EACH (email, emails->open)
        if (email->number == number)
            return email;
    return NULL;
}
