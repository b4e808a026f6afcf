/* Setting the office up: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/setting_up/setting_up.h"

const Action SETTING_UP_ACTIONS[] = {
    {"Getting started: up to a first bill", GROUP_OFFICE, "guide setup letterhead confirm",
     .where = ANYWHERE, .screen = &GUIDE_SCREEN, .roles = FLAG(ROLE_ADMINISTRATOR)},
    {"Letterhead and remittance address", GROUP_OFFICE, "stationery", .where = ANYWHERE,
     .form = &LETTERHEAD_FORM},
    {"Add a rate, or new prices", GROUP_OFFICE, "tariff schedule", .where = ANYWHERE,
     .form = &SIMPLE_RATE_FORM},
    {"Add a class", GROUP_OFFICE, "irrigation lighting", .where = ANYWHERE,
     .form = &ADD_CLASS_FORM},
    {0},
};
