#pragma once

/* Bank drafts, deposits, refund checks and the accountant's reports. */

#include "screens/forms/form.h"

extern const FormSpec ENROLL_AUTOPAY_FORM;
extern const FormSpec CHANGE_AUTOPAY_FORM;
extern const FormSpec CANCEL_AUTOPAY_FORM;
extern const FormSpec SET_BANK_FORM;
extern const FormSpec MAKE_DEPOSIT_FORM;
extern const FormSpec POST_MAIL_FORM;
extern const FormSpec TAKE_INCOME_FORM;
extern const FormSpec VOID_INCOME_FORM;
extern const FormSpec RECORD_CHECK_FORM;
extern const FormSpec VOID_CHECK_FORM;
extern const FormSpec CHANGE_PAYEE_FORM;
extern const FormSpec CHART_ROW_FORM;
extern const FormSpec CLOSE_MONTH_FORM;

extern const Screen BOOKS_SCREEN;
extern const Screen DEPOSITS_SCREEN;
extern const Screen DRAFTS_SCREEN;

/* Where the desk saves a file of that name: in $METERDESK_DOCUMENTS, or where it was started. */
const char *saved_file_path(Arena *arena, const char *name);
