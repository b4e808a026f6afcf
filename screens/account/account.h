#pragma once

/* The account screen's sections, from top to bottom. `view` is the account as of today. */

#include "screens/parts/parts.h"

void show_caller(App *app, Page *page, const Outcome *view);
void show_alerts(App *app, Page *page, const Outcome *view);
void show_money_and_usage(App *app, Page *page, const Outcome *view);
void show_options(App *app, Page *page, const Outcome *view);
