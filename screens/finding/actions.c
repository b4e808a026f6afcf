/* Finding a customer, an action or help: the rows of the action table. */
#include "screens/actions/actions.h"

const Action FINDING_ACTIONS[] = {
    {"Find a customer", GROUP_DESK, "search look up next caller", .key = '/', .word = "find",
     .where = ANYWHERE, .run = find_open},
    {"Menu of every action", GROUP_DESK, "", .key = 'm', .typing_key = PRESS_F(5), .word = "menu",
     .where = ANYWHERE, .screen = &MENU_SCREEN},
    {"Help", GROUP_DESK, "keys how", .key = '?', .typing_key = PRESS_F(1), .word = "help",
     .where = ANYWHERE, .screen = &HELP_SCREEN},
    {"Filter this list", GROUP_DESK, "narrow", .key = 'f', .where = ANYWHERE, .run = list_filter},
    {"Sort this list", GROUP_DESK, "order column", .key = 'O', .where = ANYWHERE, .run = list_sort},
    {0},
};
