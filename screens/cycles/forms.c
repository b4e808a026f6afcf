/* Forms for routes, reviews, releases and what bills carry. */
#include <inttypes.h>

#include "screens/cycles/cycles.h"

static void fill_route(Form *form, Arena *arena, const Outcome *account) {
    const Routing *routing = &account->account->cycling.routing;
    form_offer(form, "cycle", routing->cycle);
    form_offer(form, "route", routing->route);
    form_offer(form, "stop", routing->stop ? arena_format(arena, "%d", routing->stop) : NULL);
}

/* The form shows every part, so one that is empty has been erased. */
static void adjust_route(const Form *form, Command *command, void *fields) {
    (void)form, (void)command;
    ((RouteFields *)fields)->clear.bits = FLAG(UNSET_CYCLE) | FLAG(UNSET_ROUTE);
}

const FormSpec ROUTE_FORM = {
    "Cycle and route",
    &SET_ROUTE,
    "Cycle and route saved.",
    fill_route,
    adjust_route,
    .inputs = {{"cycle", "Cycle"}, {"route", "Route"}, {"stop", "Stop", "its place on the walk"}}};

static void show_held(const Form *form, Page *page, const Outcome *account) {
    show_meters(form, page, account);
    if (!account->account->cycling.held_why)
        return;
    page_row(page);
    page_wrap(page, 1, 0, STYLE_CAUTION, "Held: %s", account->account->cycling.held_why);
}

const FormSpec REVIEW_BILL_FORM = {
    "Review the next bill", &REVIEW_BILL, "Reviewed.", .context = show_held,
    .inputs = {{"verdict", "Verdict"},
               {"estimate", "Estimate for", .when = FLAG(VERDICT_ESTIMATE)},
               {"usage", "Estimated use", "from earlier bills", .when = FLAG(VERDICT_ESTIMATE)},
               {"meter", "Meter", .offers = OFFER_METERS,
                .when = FLAG(VERDICT_ESTIMATE) | FLAG(VERDICT_REREAD)},
               {"note", "Note", .wide = true}}};

static void adjust_release(const Form *form, Command *command, void *fields) {
    (void)command;
    ((ReleaseFields *)fields)->cycle = form->ref;
}

static void bill_released(App *app, const Command *command, const Reply *reply) {
    (void)command, (void)reply;
    BillRun run = {0};
    if (!store_is_desk(app->store) && store_finish_releases(app->store, &run, &app->message))
        app_say(app, "Released: %" PRId64 " bill%s for %s, and %" PRId64 " held.", run.bills,
                text_plural(run.bills), USD(run.billed), run.set_aside);
}

const FormSpec RELEASE_CYCLE_FORM = {"Release the bills", &RELEASE_CYCLE,
                                     "Released. The center issues the bills.",
                                     .adjust = adjust_release, .saved = bill_released};

const FormSpec CANCEL_BILL_FORM = {"Cancel the latest bill", &CANCEL_BILL,
                                   "Canceled. Enter the right read, and i issues the bill again.",
                                   .context = show_meters,
                                   .inputs = {{"reason", "Reason", .wide = true}}};

const FormSpec CHANGE_CLASS_FORM = {"Change the class", &CHANGE_CLASS, "Class changed.",
                                    .inputs = {{"class", "Class", "such as irrigation"}}};

const FormSpec BILL_MESSAGE_FORM = {"Message on bills", &SET_BILL_MESSAGE, "Message set.",
                                    .inputs = {{"text", "Message", "none", true},
                                               {"spanish", "In Spanish", "the same", true},
                                               {"from", "From", "today", .future = true},
                                               {"until", "Until", "for a month", .future = true},
                                               {"cycle", "Cycle", "every one"}}};
