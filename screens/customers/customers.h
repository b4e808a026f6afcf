#pragma once

/* The customer, and starting and stopping service. */

#include "screens/forms/form.h"

extern const FormSpec OPEN_FORM;
extern const FormSpec CONTACT_FORM;
extern const FormSpec MOVE_OUT_FORM;

/* moving.c */
extern const FormSpec START_FORM;
extern const FormSpec STOP_FORM;
extern const FormSpec TRANSFER_FORM;
extern const FormSpec MOVE_PAYMENT_FORM;
extern const FormSpec UNCROSS_FORM;

/* records.c */
extern const FormSpec CUSTOMER_FORM;
extern const FormSpec RELATIVE_FORM;
extern const FormSpec NAME_FORM;
extern const FormSpec DEATH_FORM;
extern const FormSpec MERGE_FORM;
extern const FormSpec UNMERGE_FORM;
extern const FormSpec LINK_FORM;
extern const FormSpec OWNER_FORM;
extern const FormSpec PREMISES_FORM;
extern const FormSpec VACANT_FORM;
extern const Screen RECORDS_SCREEN;

/* orders.c */
extern const FormSpec PLACE_ORDER_FORM;
extern const FormSpec CHANGE_ORDER_FORM;
extern const FormSpec CANCEL_ORDER_FORM;
extern const FormSpec COMPLETE_ORDER_FORM;
extern const Screen DISPATCH_SCREEN;
extern const Screen VACANT_SCREEN;
extern const Screen DOUBTS_SCREEN;
void place_order_open(App *app);
/* Opens the form that completes the order whose id is the choice's text. */
void order_open(App *app, const Choice *choice);
