#pragma once

/* Reading and issuing bills. */

#include "screens/forms/form.h"

extern const FormSpec BILL_FORM;
extern const FormSpec BILLING_FORM;
extern const FormSpec SUMMARY_FORM;
extern const FormSpec FACTORS_FORM;
