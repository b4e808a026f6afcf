/* The link with the centre: the rows of the action table. */
#include "screens/frame/app.h"

const Action SYNCING_ACTIONS[] = {
    {"Sync with the centre", GROUP_DESK, "offline send", .key = 'y', .typing_key = PRESS_F(4),
     .where = ANYWHERE, .screen = &SYNC_SCREEN},
    {0},
};
