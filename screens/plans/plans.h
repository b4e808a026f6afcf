#pragma once

/* The Equal Payment Plan and agreements. */

#include "screens/forms/form.h"

extern const FormSpec EPP_FORM;
extern const FormSpec LEAVE_EPP_FORM;
extern const FormSpec DEFER_FORM;
extern const FormSpec OWN_SCHEDULE_FORM;
extern const FormSpec CHANGE_EPP_FORM;
extern const FormSpec SETTLE_EPP_FORM;
extern const FormSpec REMOVE_EPP_FORM;
extern const FormSpec SPREAD_FORM;
extern const FormSpec PAYDAY_FORM;
extern const FormSpec EXTEND_FORM;

/* Where the top view's account's plan stands, or the form to join. */
void epp_open(App *app);
