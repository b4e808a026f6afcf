#pragma once

/* Taking a billing cycle from its route to its mailing.
 *
 *   steps.c       the cycles, and one cycle's steps     exceptions.c  what a reviewer must look at
 *   register.c    the trial register, and the runs
 */

#include "screens/forms/form.h"

/* The state of a cycle's screen, which the screens over it share. */
typedef struct {
    Arena *arena; /* that screen's */
    CycleReview review;
    bool warned; /* so the next try at printing goes ahead */
} CycleDesk;

/* Brings the review up to date, and starts the page with the cycle's name and `title`. NULL, with
 * the reason on the page, if it cannot be worked out. */
const CycleReview *cycle_begin_page(App *app, View *view, Page *page, const char *title);

extern const Screen CYCLES_SCREEN;
extern const Screen CYCLE_EXCEPTIONS_SCREEN;
extern const Screen CYCLE_REGISTER_SCREEN;
/* The recent bill runs, under a heading; nothing if there are none. */
void show_runs(App *app, Page *page);

extern const FormSpec ROUTE_FORM;
extern const FormSpec REVIEW_BILL_FORM;
extern const FormSpec RELEASE_CYCLE_FORM;
extern const FormSpec CANCEL_BILL_FORM;
extern const FormSpec CHANGE_CLASS_FORM;
extern const FormSpec BILL_MESSAGE_FORM;
