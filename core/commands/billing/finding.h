#pragma once

/* What a correction has found, as a change to a copy of the meter's timeline. */

#include "core/commands/billing/billing.h"
#include "core/procedures/carry.h"

typedef struct {
    int index;   /* of the meter */
    int fitting; /* that the command named by its serial number; unset if it did not */
    Meter meter; /* as it should have been */
    Date from;   /* the days that the finding bears on */
    Date to;
    Calibration calibration;
    MeterChanged mend; /* for the bills to come */
    int received_bill; /* see Correction */
    Quantity received;
} Amended;

/* Reads the command's fields. False if they are wrong, or name no days. */
bool amend_meter(Decision *decision, Amended *amended);
/* The period with its right rate, usage and demand. False if the finding leaves it alone. */
bool amend_period(Decision *decision, const Amended *amended, Served *served);
