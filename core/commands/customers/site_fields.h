#pragma once

/* The fields of set-premises and read-vacant. */

#include "core/decision/command.h"

typedef enum { BETWEEN_OWNER = 1, BETWEEN_NOBODY } Between;

typedef struct {
    const char *premises;
    const char *address;
    const char *rulebook;
    ServiceClass class;
    const char *owner;
    Between between_tenants;
    const char *meter;
    const char *rate;
    Quantity reading;
    Date read_on;
    int dials;
    Ratio multiplier;
} SiteFields;
