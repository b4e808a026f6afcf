#pragma once

/* Taking payments, and fees and deposits. */

#include "screens/forms/form.h"

extern const FormSpec PAY_FORM;
extern const FormSpec RETURN_FORM;
extern const FormSpec WAIVE_FORM;
extern const FormSpec CHARGE_FORM;
extern const FormSpec CANCEL_CHARGE_FORM;
extern const FormSpec DEPOSIT_FORM;
extern const FormSpec REFUND_FORM;

/* The form that assigns the item of suspense which is the choice's account. */
void assign_open(App *app, const Choice *choice);
