/* Forms for reads, meters and rates. */
#include "screens/meters/meters.h"

const FormSpec READ_FORM = {"Enter a read", &READ_METER, "Read saved: i issues its bill.",
                            .context = show_meters,
                            .inputs = {{"reading", "Reading"},
                                       {"read_on", "Read on", "today"},
                                       {"final", "Final read"},
                                       {"demand", "Demand, kW"},
                                       METER_INPUT,
                                       {"factor", "Gas factor", "the meter's own"},
                                       ROLLOVER_INPUT,
                                       RECEIVED_INPUT}};

const FormSpec ADD_METER_FORM = {"Add a meter", &ADD_METER, "Meter added.", .context = show_meters,
                                 .inputs = {{"meter", "Meter number"},
                                            {"rate", "Rate", .offers = OFFER_RATES},
                                            {"reading", "Reading", "0"},
                                            {"from", "Service from", "today"},
                                            {"dials", "Dials"},
                                            {"multiplier", "Multiplier", "1"},
                                            {"unmetered", "Flat rate"},
                                            {"flat_usage", "Monthly usage", "if flat rate"}}};

const FormSpec EXCHANGE_FORM = {"Exchange a meter", &EXCHANGE_METER, "Meter exchanged.",
                                .context = show_meters,
                                .inputs = {METER_INPUT,
                                           {"last_reading", "Old one reads"},
                                           {"exchanged_on", "Exchanged on", "today"},
                                           {"new_meter", "New number"},
                                           {"reading", "New one reads", "0"},
                                           {"dials", "Dials", "the same"},
                                           {"multiplier", "Multiplier", "the same"},
                                           ROLLOVER_INPUT,
                                           {"last_received", "Old received", "solar only"},
                                           {"received", "New received", "0"}}};

const FormSpec CHANGE_RATE_FORM = {
    "Change the rate", &CHANGE_RATE, "Rate changed.", .context = show_meters,
    .inputs = {{"rate", "Rate", .offers = OFFER_RATES}, METER_INPUT}};

const FormSpec DEMAND_FORM = {
    "Set billing demand", &SET_DEMAND, "Demand set.",
    .inputs = {{"horsepower", "Nameplate hp"}, {"demand", "Or tested kW"}, METER_INPUT}};

const FormSpec NET_METERING_FORM = {"Net metering", &SET_NET_METERING, "Net metering changed.",
                                    .context = show_meters,
                                    .inputs = {{"received", "Received reads", "as it last read"},
                                               {"credit_percent", "Credit, %", "bank kWh"},
                                               METER_INPUT,
                                               {"off", "Take it off"}}};
