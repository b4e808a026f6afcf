#pragma once

/* The account screen's sections, from top to bottom. `view` is the account as of today. */

#include "screens/parts/parts.h"

/* Who the customer is, and whether the caller has been checked. */
void show_caller(App *app, Page *page, const Outcome *view);
/* What the rep must know before saying anything. */
void show_alerts(App *app, Page *page, const Outcome *view);
/* What is owed and when, beside the recent usage. */
void show_money_and_usage(App *app, Page *page, const Outcome *view);
/* What the customer can be offered today, each with its key and rule. */
void show_options(App *app, Page *page, const Outcome *view);
