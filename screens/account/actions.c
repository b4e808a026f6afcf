/* The account screen: the rows of the action table. */
#include "screens/actions/actions.h"

static void explain(App *app) {
    View *view = app_top(app);
    const Choice *choice = page_selected(&view->page, &view->place);
    if (choice && choice->why)
        choice->why(app, choice);
    else if (view->screen == &BILL_SCREEN)
        app_open(app, &DIFFERENCE_SCREEN, view->account, view->number);
    else if (view->screen != &OWED_SCREEN)
        app_open(app, &OWED_SCREEN, view->account, 0);
}

const Action ACCOUNT_ACTIONS[] = {
    {"Why? Explain what is selected", GROUP_BILLS, "balance owe owed due explain", .key = 'w',
     .word = "why", .run = explain},
    {0},
};
