#pragma once

/* Something that the user can ask for: a row of the action table. */

#include "screens/screens.h"

typedef struct FormSpec FormSpec;
typedef struct Screen Screen;

/* The kinds of call, in the menu's order. */
typedef enum {
    GROUP_CALL,
    GROUP_PAYMENTS,
    GROUP_BEHIND,
    GROUP_BILLS,
    GROUP_PLANS,
    GROUP_MOVING,
    GROUP_CUSTOMER,
    GROUP_METERS,
    GROUP_COUNTER,
    GROUP_OFFICE,
    GROUP_DESK,
    GROUP_COUNT,
} Group;

typedef struct {
    const char *title;
    Group group;
    const char *words; /* that a rep might look for it by, in lower case, most telling first */
    Key key;           /* 0: only from the menu */
    Key typing_key;    /* that also works where letters are text */
    const char *word;  /* in the key bar; NULL: not there */
    enum { ON_ACCOUNT, ANYWHERE, IN_TRAINING, IN_LIVE_STORE } where;
    const Screen *screen; /* it calls the function, or else opens the form or this */
    const FormSpec *form; /* with `run`, the one that it usually opens */
    void (*run)(App *app);
    uint32_t roles; /* if set, those that it is open to; a form's are its command's */
} Action;

#define CLERKS (FLAG(ROLE_CLERK) | FLAG(ROLE_SUPERVISOR))
#define OVERSEERS (FLAG(ROLE_SUPERVISOR) | FLAG(ROLE_ADMINISTRATOR) | FLAG(ROLE_AUDITOR))

typedef LIST(Action) Actions;
