#pragma once

/* Everything that a printed bill says. */

#include "core/charging/charging.h"
#include "core/views/paper/as_of.h"
#include "core/views/usage_chart.h"

/* A row of the account summary. Rows of nothing are left out. */
typedef struct {
    const char *kind; /* such as "payment" or "late-charge": the key of its wording */
    Money amount;
    Date on;
    const char *reason; /* of a charge, as it was typed */
} SummaryRow;

typedef LIST(SummaryRow) SummaryRows;

typedef struct {
    const Register *dials;
    Ratio multiplier;
    Quantity metered;
    bool rolled_over; /* so `metered` is unset */
} RegisterView;

typedef struct {
    const Service *service;
    const char *serial;
    const char *rate_title;
    Date first_read_on; /* after estimates, from before them */
    LIST(RegisterView) registers;
    bool as_metered; /* the one register shows all the usage billed */
} ServiceView;

typedef struct {
    const TrueUp *true_up;
    const Service *estimated;
} TrueUpView;

typedef struct {
    Unit unit;
    UsageMonths months;
    bool received; /* its months' usage is what was sent to the grid */
} ChartView;

/* previous_balance + activity = balance_forward; that + the bill's charges + additions =
 * figures.balance; and that + set_aside = figures.amount_due. */
typedef struct {
    const Bill *bill;
    Printed figures;
    Money previous_balance;
    SummaryRows activity;
    Money balance_forward;
    SummaryRows additions;
    SummaryRows set_aside;
    Money due_with_bill; /* the amount due, less what is past due or due earlier */
    Date past_due_on;
    Date next_read_on; /* about; unset if no meter is left to read */
    LIST(ServiceView) services;
    LIST(TrueUpView) true_ups;
    LIST(ChartView) charts; /* one for each unit */
} BillView;

/* For a bill's event. */
BillView bill_view(const AsOf *as_of);

/* Fills in the account summary of a view that has its figures. */
void bill_view_summary(const AsOf *as_of, BillView *view);
