#pragma once

/* The screens that any screen may open. Each is defined in its subject's folder, and is named here
 * so that subjects can lead to each other without including each other. */

#include "screens/frame/view.h"

extern const Screen SIGN_IN_SCREEN;
extern const Screen FIND_SCREEN;
extern const Screen ACCOUNT_SCREEN;
extern const Screen BILLS_SCREEN;
extern const Screen BILL_SCREEN;
extern const Screen DIFFERENCE_SCREEN;
extern const Screen OWED_SCREEN;
extern const Screen QUEUE_SCREEN;
extern const Screen SYNC_SCREEN;
extern const Screen MENU_SCREEN;
extern const Screen HELP_SCREEN;
extern const Screen REPORTS_SCREEN;
extern const Screen AUDIT_SCREEN;

/* Signs out, closes every screen, and asks who is there, offering `user`. */
void sign_in_open(App *app, const char *user);
/* Hides the screens, and keeps them for the same user's return. */
void sign_in_lock(App *app);
/* For the top view's account's latest request. */
void sign_in_to_approve(App *app);
/* The form to open the user's drawer, or to close it. */
void drawer_open(App *app);
void find_open(App *app);
/* What to say, and whom to call. It opens even where nobody is signed in. */
void emergency_open(App *app);
void account_open(App *app, const char *number);
/* The top view's prepaid screen, or the form to join. */
void prepaid_open(App *app);
/* The top view's account's documents; and one receipt, ready to print. */
void documents_open(App *app);
void receipt_open(App *app, const char *receipt);
/* The top view's account's usage, and its last year on other rates. */
void usage_open(App *app);
void compare_open(App *app);
/* Money that matches no account. */
void suspense_open(App *app);
/* A row that opens a bill, and explains it. */
Choice bill_choice(const char *account, int number);
/* Opens the guide, if this is an administrator and the live store has no accounts. */
void guide_offer(App *app);
