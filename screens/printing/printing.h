#pragma once

/* Documents. */

#include "screens/forms/form.h"

enum { PRINTER_SECONDS = 10 };

/* That name made safe, in $METERDESK_DOCUMENTS or else where the desk was started. */
const char *saved_path(Arena *arena, const char *name, const char *ending);
/* Says where a document went. */
void say_delivered(App *app, Destination destination);
/* Shows the document as text, ready to print or save. */
void preview_open(App *app, DocumentKey key);
/* Opens the form that e-mails that document of the account's. */
void email_open(App *app, const char *account, DocumentKey key, Language language);

extern const FormSpec EMAIL_FORM;
extern const FormSpec SETTLE_EMAIL_FORM;
