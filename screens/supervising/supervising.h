#pragma once

/* The queue, reports and the log. */

#include "screens/forms/form.h"

extern const FormSpec ANSWER_FORM;
extern const FormSpec CONFLICT_FORM;
extern const FormSpec REVIEW_FORM;
extern const FormSpec ASK_REVIEW_FORM;
extern const FormSpec REDATE_FORM;
