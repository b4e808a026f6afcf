/* The action table. */
#include "screens/forms/form.h"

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

static void change_user(App *app) {
    sign_in_open(app, "");
}

static void print_receipt(App *app) {
    if (app->receipt[0])
        receipt_open(app, app->receipt);
    else
        error_set(&app->message, ERROR_INPUT, "No receipt has been given at this terminal yet.");
}

#define CLERKS (FLAG(ROLE_CLERK) | FLAG(ROLE_SUPERVISOR))
#define OVERSEERS (FLAG(ROLE_SUPERVISOR) | FLAG(ROLE_ADMINISTRATOR))

static void quit(App *app) {
    app->quit = true;
}

const Action ACTIONS[] = {
    {'/', 0, "find", "Find a customer", ANYWHERE, .run = find_open},
    {'b', 0, "bills", "Bills", ON_ACCOUNT, &BILLS_SCREEN},
    {'p', 0, "pay", "Take a payment", ON_ACCOUNT, .form = &PAY_FORM},
    {'e', 0, "EPP", "Join the Equal Payment Plan", ON_ACCOUNT, .form = &EPP_FORM},
    {'a', 0, "arrange", "Arrange a deferred payment", ON_ACCOUNT, .form = &DEFER_FORM},
    {'d', 0, "dispute", "Log a dispute", ON_ACCOUNT, .form = &DISPUTE_FORM},
    {'c', 0, "correct", "Correct bills", ON_ACCOUNT, .form = &CORRECT_FORM},
    {'w', 0, "why", "Why? Explain what is selected", ON_ACCOUNT, .run = explain},
    {'?', PRESS_F(1), "help", "Help", ANYWHERE, &HELP_SCREEN},
    {'n', 0, NULL, "Add a note", ON_ACCOUNT, .form = &NOTE_FORM},
    {'r', 0, NULL, "Enter a read", ON_ACCOUNT, .form = &READ_FORM},
    {'i', 0, NULL, "Issue a bill", ON_ACCOUNT, .form = &BILL_FORM},
    {'u', 0, NULL, "Update contact details", ON_ACCOUNT, .form = &CONTACT_FORM},
    {'D', 0, NULL, "Decide a dispute", ON_ACCOUNT, .form = &RULING_FORM},
    {'E', 0, NULL, "Leave the Equal Payment Plan", ON_ACCOUNT, .form = &LEAVE_EPP_FORM},
    {'x', 0, NULL, "Print a document", ON_ACCOUNT, .run = documents_open},
    {'g', 0, NULL, "Chart usage by month, day and hour", ON_ACCOUNT, .run = usage_open},
    {'C', 0, NULL, "Compare rates", ON_ACCOUNT, .run = compare_open},
    {0, 0, NULL, "Suspense: money that matches no account", ANYWHERE, .run = suspense_open},
    {'v', 0, NULL, "Waive a fee", ON_ACCOUNT, .form = &WAIVE_FORM},
    {'V', 0, NULL, "Void a payment", ON_ACCOUNT, .form = &VOID_FORM},
    {'A', 0, NULL, "Approve here: a supervisor signs in", ON_ACCOUNT, .run = sign_in_to_approve},
    {0, 0, NULL, "Record a returned payment", ON_ACCOUNT, .form = &RETURN_FORM},
    {0, 0, NULL, "Record an application for aid", ON_ACCOUNT, .form = &AID_FORM},
    {0, 0, NULL, "Add a meter", ON_ACCOUNT, .form = &ADD_METER_FORM},
    {0, 0, NULL, "Exchange a meter", ON_ACCOUNT, .form = &EXCHANGE_FORM},
    {0, 0, NULL, "Change the rate", ON_ACCOUNT, .form = &CHANGE_RATE_FORM},
    {'P', 0, NULL, "Prepaid: its screen, or joining", ON_ACCOUNT, .run = prepaid_open},
    {0, 0, NULL, "Prepaid: monthly statement", ON_ACCOUNT, .form = &STATEMENT_FORM},
    {0, 0, NULL, "Prepaid: channels of contact", ON_ACCOUNT, .form = &CHANNELS_FORM},
    {0, 0, NULL, "Prepaid: correct months", ON_ACCOUNT, .form = &CORRECT_PREPAID_FORM},
    {0, 0, NULL, "Prepaid: leave", ON_ACCOUNT, .form = &LEAVE_PREPAID_FORM},
    {'N', 0, NULL, "Send a notice or letter", ON_ACCOUNT, .form = &NOTICE_FORM},
    {'R', 0, NULL, "Review the Equal Payment Plan", ON_ACCOUNT, .form = &CHANGE_EPP_FORM},
    {0, 0, NULL, "Settle the plan year", ON_ACCOUNT, .form = &SETTLE_EPP_FORM},
    {0, 0, NULL, "Remove from the Equal Payment Plan", ON_ACCOUNT, .form = &REMOVE_EPP_FORM},
    {0, 0, NULL, "Defer on a custom schedule", ON_ACCOUNT, .form = &OWN_SCHEDULE_FORM},
    {0, 0, NULL, "Spread a true-up or back-bill", ON_ACCOUNT, .form = &SPREAD_FORM},
    {0, 0, NULL, "Record an agency's pledge", ON_ACCOUNT, .form = &PLEDGE_FORM},
    {0, 0, NULL, "Record a medical certificate", ON_ACCOUNT, .form = &CERTIFICATE_FORM},
    {0, 0, NULL, "Postpone termination", ON_ACCOUNT, .form = &POSTPONE_FORM},
    {0, 0, NULL, "Order disconnection", ON_ACCOUNT, .form = &DISCONNECT_FORM},
    {0, 0, NULL, "Order reconnection", ON_ACCOUNT, .form = &RECONNECT_FORM},
    {0, 0, NULL, "Record a signed release", ON_ACCOUNT, .form = &RELEASE_FORM},
    {0, 0, NULL, "Disclose usage to an agency", ON_ACCOUNT, .form = &DISCLOSE_FORM},
    {0, 0, NULL, "Add a charge or deposit", ON_ACCOUNT, .form = &CHARGE_FORM},
    {0, 0, NULL, "Cancel an added charge", ON_ACCOUNT, .form = &CANCEL_CHARGE_FORM},
    {0, 0, NULL, "Return the deposit", ON_ACCOUNT, .form = &DEPOSIT_FORM},
    {0, 0, NULL, "Refund a credit", ON_ACCOUNT, .form = &REFUND_FORM},
    {0, 0, NULL, "Billing choices: due date, e-mail, summary", ON_ACCOUNT, .form = &BILLING_FORM},
    {0, 0, NULL, "Summary bill", ON_ACCOUNT, .form = &SUMMARY_FORM},
    {0, 0, NULL, "Report a billing error", ON_ACCOUNT, .form = &ERROR_FORM},
    {0, 0, NULL, "Prorate for an outage", ON_ACCOUNT, .form = &OUTAGE_FORM},
    {0, 0, NULL, "Set billing demand", ON_ACCOUNT, .form = &DEMAND_FORM},
    {0, 0, NULL, "Move out", ON_ACCOUNT, .form = &MOVE_OUT_FORM},
    {'$', PRESS_F(7), NULL, "Drawer: open, or count and close", ANYWHERE, .run = drawer_open,
     .roles = CLERKS},
    {'+', PRESS_F(8), NULL, "Receive several tenders or accounts", ANYWHERE, .form = &RECEIVE_FORM},
    {'X', PRESS_F(9), NULL, "Print the last receipt", ANYWHERE, .run = print_receipt},
    {0, 0, NULL, "Turn in cash from the drawer", ANYWHERE, .form = &TURN_IN_FORM},
    {'S', 0, NULL, "Reports: takings, arrears, waivers, plans", ANYWHERE, &REPORTS_SCREEN,
     .roles = OVERSEERS},
    {'L', 0, NULL, "Log of who did what", ANYWHERE, &AUDIT_SCREEN, .roles = OVERSEERS},
    {0, 0, NULL, "Users: change roles, or disable", ANYWHERE, .form = &USER_FORM},
    {0, 0, NULL, "Indexes of temperature and season", ANYWHERE, .form = &FACTORS_FORM},
    {0, 0, NULL, "Limits for a role", ANYWHERE, .form = &LIMITS_FORM},
    {'o', PRESS_F(2), NULL, "Open an account", ANYWHERE, .form = &OPEN_FORM},
    {'s', PRESS_F(3), NULL, "Queue: approvals and deadlines", ANYWHERE, &QUEUE_SCREEN},
    {'y', PRESS_F(4), NULL, "Sync with the centre", ANYWHERE, &SYNC_SCREEN},
    {'m', PRESS_F(5), NULL, "Menu of every action", ANYWHERE, &MENU_SCREEN},
    {'f', 0, NULL, "Filter this list", ANYWHERE, .run = list_filter},
    {'O', 0, NULL, "Order this list by its next column", ANYWHERE, .run = list_sort},
    {'t', 0, NULL, "Move the training calendar", IN_TRAINING, .form = &ADVANCE_FORM},
    {'U', 0, NULL, "Change user", ANYWHERE, .run = change_user},
    {0, 0, NULL, "Lock this terminal", ANYWHERE, .run = sign_in_lock},
    {'q', PRESS_F(10), NULL, "Quit", ANYWHERE, .run = quit},
    {0},
};

bool action_is_open(App *app, const Action *action, const char *account) {
    const User *user = app_user(app);
    if (!user || (action->where == ON_ACCOUNT && !account) ||
        (action->where == IN_TRAINING && !store_is_training(app->store)))
        return false;
    uint32_t roles = action->form ? action->form->type->roles.bits : action->roles;
    return !roles || (roles & user->roles.bits);
}

void action_run(App *app, const Action *action, const char *account) {
    if (!action_is_open(app, action, account))
        error_set(&app->message, ERROR_DENIED, "%s: %s.", action->title,
                  action->where == ON_ACCOUNT && !account ? "find a customer first"
                                                          : "that is not open to you here");
    else if (action->form)
        form_open(app, action->form, action->where == ON_ACCOUNT ? account : NULL, NULL);
    else if (!action->screen)
        action->run(app);
    else if (app_top(app)->screen != action->screen)
        app_open(app, action->screen, action->screen == &QUEUE_SCREEN ? NULL : account, 0);
}

Label key_name(Key key) {
    Label name = {{(char)(key < PRESS_NONE ? key : 0)}};
    if (key >= PRESS_F1)
        snprintf(name.text, sizeof name.text, "F%d", key - PRESS_F(0));
    return name;
}

KeyHelps desk_keys(Arena *arena) {
    KeyHelps keys = {0};
    for (const Action *action = ACTIONS; action->title; action++)
        if (action->key)
            LIST_PUSH(arena, keys,
                      (KeyHelp){arena_format(arena, "%s%s%s", key_name(action->key).text,
                                             action->typing_key ? " or " : "",
                                             key_name(action->typing_key).text),
                                action->title});
    return keys;
}
