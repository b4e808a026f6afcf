#pragma once

/* The customer, and starting and stopping service. */

#include "screens/forms/form.h"

extern const FormSpec OPEN_FORM;
extern const FormSpec CONTACT_FORM;
extern const FormSpec MOVE_OUT_FORM;
