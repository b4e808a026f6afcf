/* Usage, and what it would cost on other rates: the rows of the action table. */
#include "screens/actions/actions.h"

const Action USAGE_ACTIONS[] = {
    {"Chart usage", GROUP_METERS, "history graph month day hour", .key = 'g', .run = usage_open},
    {"Compare rates", GROUP_METERS, "cheaper time of use", .key = 'C', .run = compare_open},
    {0},
};
