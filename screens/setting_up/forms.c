/* Forms for what a utility says of itself. */
#include "screens/setting_up/setting_up.h"

static const void *letterhead_in_force(const Catalog *catalog) {
    return office_letterhead(&catalog->office, NULL);
}

const FormSpec LETTERHEAD_FORM = {
    "Letterhead", &SET_LETTERHEAD, "Letterhead saved.", .in_force = letterhead_in_force,
    .inputs = {{"utility", "Utility", "as the rule book names it", true},
               {"address", "Address", "street, city, state and ZIP code", true},
               {"phone", "Phone"},
               {"remit_address", "Payments to", "the address above", true}}};

const FormSpec SIMPLE_RATE_FORM = {"A rate", &SET_SIMPLE_RATE, "Rate saved.",
                                   .inputs = {{"rate", "Code", "such as R1"},
                                              {"from", "In effect from"},
                                              {"unit", "Unit"},
                                              {"basic", "Basic charge", "a month"},
                                              {"price", "Price a unit", "such as 0.105"},
                                              {"upto", "For the first", "every unit"},
                                              {"price_above", "Price above"},
                                              {"demand_price", "Price a kW", "no demand charge"},
                                              {"minimum", "Minimum bill"},
                                              {"tax_percent", "Tax, percent"},
                                              {"title", "Title", .wide = true}}};

const FormSpec CONFIRM_RULE_FORM = {"Confirm rules", &CONFIRM_RULE, "Confirmed.",
                                    .inputs = {{"value", "Value", "as it stands", true},
                                               {"rulebook", "Rule book", .offers = OFFER_RULEBOOKS},
                                               {"rule", "Rule", "all that are listed", true}}};

const FormSpec ADD_CLASS_FORM = {
    "Add a class", &ADD_CLASS, "Class added.",
    .inputs = {{"name", "Name", "such as irrigation"}, {"treated_as", "Rules as for"}}};
