#pragma once

/* Prepaid service: joining and leaving, daily charges, corrections and the monthly statement. What
 * each amount does to credit and grace is in core/terms/prepaid.c. */

#include "core/procedures/procedures.h"

typedef struct {
    const char *email;
    const char *sms;
    const char *voice;
    Money pay;
    Method method;
    Channel channel;
    const char *emergency_contact;
} EnrollPrepaidFields;

typedef struct {
    Money down_payment;
    Money grace;
    Money credit;
    const char *receipt;
    Money first_payment; /* that is still to be made */
    Date first_payment_by;
} PrepaidFigures;
