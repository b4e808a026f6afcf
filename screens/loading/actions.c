/* Files: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/loading/loading.h"

const Action LOADING_ACTIONS[] = {
    {"Load a file", GROUP_OFFICE, "import lockbox csv spreadsheet upload", .where = ANYWHERE,
     .screen = &PICK_FILE_SCREEN, .roles = CLERKS},
    {0},
};
