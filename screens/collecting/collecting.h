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
