#pragma once

/* The call itself. */

#include "screens/forms/form.h"

extern const FormSpec NOTE_FORM;
extern const FormSpec VERIFY_FORM;
extern const FormSpec SET_PIN_FORM;
extern const FormSpec CLOSE_CALL_FORM;
extern const FormSpec SCRIPT_FORM;

/* The form to close the call on the account in view, or else the last one, or else none. */
void call_close(App *app);
/* A heading and a row for each unfinished form that can be taken up again; nothing if none can. */
void show_unfinished(App *app, Page *page);
/* Takes up the top view's account's latest, or else lists them all. */
void unfinished_open(App *app);
