#pragma once

/* The call itself. */

#include "screens/forms/form.h"

extern const FormSpec NOTE_FORM;
