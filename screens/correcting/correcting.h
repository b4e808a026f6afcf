#pragma once

/* Disputes and corrections. */

#include "screens/forms/form.h"

extern const FormSpec CORRECT_FORM;
extern const FormSpec DISPUTE_FORM;
extern const FormSpec RULING_FORM;
extern const FormSpec ERROR_FORM;
extern const FormSpec OUTAGE_FORM;
