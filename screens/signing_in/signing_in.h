#pragma once

/* Users, and who is at the terminal. */

#include "screens/forms/form.h"

extern const Screen STAFF_SCREEN;
extern const FormSpec USER_FORM;
extern const FormSpec LIMITS_FORM;
extern const FormSpec ADVANCE_FORM;
