#pragma once

/* The clerk's counter. */

#include "screens/forms/form.h"

extern const FormSpec OPEN_DRAWER_FORM;
extern const FormSpec TURN_IN_FORM;
extern const FormSpec CLOSE_DRAWER_FORM;
extern const FormSpec RECEIVE_FORM;
extern const FormSpec VOID_FORM;
