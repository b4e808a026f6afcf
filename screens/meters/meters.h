#pragma once

/* Reads, meters and rates. */

#include "screens/forms/form.h"

extern const FormSpec READ_FORM;
extern const FormSpec ADD_METER_FORM;
extern const FormSpec EXCHANGE_FORM;
extern const FormSpec CHANGE_RATE_FORM;
extern const FormSpec DEMAND_FORM;
extern const FormSpec NET_METERING_FORM;
