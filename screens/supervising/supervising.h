#pragma once

/* The queue, reports and the log. */

#include "screens/forms/form.h"

extern const FormSpec ANSWER_FORM;
extern const FormSpec CONFLICT_FORM;
