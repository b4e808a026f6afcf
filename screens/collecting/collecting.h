#pragma once

/* Notices, assistance and disconnection. */

#include "screens/forms/form.h"

extern const FormSpec NOTICE_FORM;
extern const FormSpec CERTIFICATE_FORM;
extern const FormSpec POSTPONE_FORM;
extern const FormSpec PLEDGE_FORM;
extern const FormSpec RELEASE_FORM;
extern const FormSpec DISCLOSE_FORM;
extern const FormSpec DISCONNECT_FORM;
extern const FormSpec RECONNECT_FORM;
extern const FormSpec AID_FORM;
extern const FormSpec WEATHER_FORM;
extern const FormSpec VISIT_FORM;
extern const FormSpec WINTER_FORM;
extern const FormSpec ORDER_CUT_FORM;
extern const FormSpec ASK_DEPOSIT_FORM;
extern const FormSpec INTEREST_FORM;
extern const FormSpec WRITE_OFF_FORM;
extern const FormSpec CASHED_FORM;
extern const FormSpec HOUSEHOLD_FORM;

/* standing.c */

extern const Screen COLLECTIONS_SCREEN;
/* The screen's first line; NULL unless a notice is out or service is off. */
const char *collections_headline(Arena *arena, const Outcome *view);
/* The least payment that stops a cut, or restores service. */
Money amount_to_keep_service(const Outcome *view);

/* lists.c */

extern const Screen WORKLISTS_SCREEN;
