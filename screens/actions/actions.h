#pragma once

/* The action table. Each subject's folder has its rows in actions.c, and is named in subjects.def.
 * Dispatch, the key bar, the menu, help and the manual's key list come from them. */

#include "screens/forms/form.h"

/* A subject's rows end with a NULL title. */
#define SUBJECT(rows) extern const Action rows[];
#include "screens/actions/subjects.def"
#undef SUBJECT

/* Every subject's rows, by group. */
Actions actions_all(Arena *arena);
/* The menu's heading for the group. */
const char *group_title(Group group);
/* False if it is only for training and the store is live, or the reverse. */
bool action_suits_store(App *app, const Action *action);
/* Whether the user may do it now. `account` is the one in view, or NULL. */
bool action_is_open(App *app, const Action *action, const char *account);
/* Does it, or says why it is not open. */
void action_run(App *app, const Action *action, const char *account);
/* Such as "p" or "F2"; empty for no key. */
Label key_name(Key key);
