/* Reads, meters and rates: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/meters/meters.h"

const Action METERS_ACTIONS[] = {
    {"Enter a read", GROUP_METERS, "reading meter", .key = 'r', .form = &READ_FORM},
    {"Add a meter", GROUP_METERS, "second", .form = &ADD_METER_FORM},
    {"Exchange a meter", GROUP_METERS, "swap replace", .form = &EXCHANGE_FORM},
    {"Change the rate", GROUP_METERS, "schedule tariff switch", .form = &CHANGE_RATE_FORM},
    {"Set billing demand", GROUP_METERS, "kw horsepower", .form = &DEMAND_FORM},
    {"Net metering: set up or end", GROUP_METERS, "solar panels bank export",
     .form = &NET_METERING_FORM},
    {0},
};
