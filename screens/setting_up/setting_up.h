#pragma once

/* From a new store to its first bill. */

#include "screens/forms/form.h"

extern const Screen GUIDE_SCREEN;
extern const Screen UNCONFIRMED_SCREEN;

extern const FormSpec LETTERHEAD_FORM;
extern const FormSpec SIMPLE_RATE_FORM;
extern const FormSpec CONFIRM_RULE_FORM;
extern const FormSpec ADD_CLASS_FORM;
