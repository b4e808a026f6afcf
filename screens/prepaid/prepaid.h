#pragma once

/* Prepaid service. */

#include "screens/forms/form.h"

extern const FormSpec PREPAID_FORM;
extern const FormSpec CHANNELS_FORM;
extern const FormSpec LEAVE_PREPAID_FORM;
extern const FormSpec STATEMENT_FORM;
extern const FormSpec CORRECT_PREPAID_FORM;
