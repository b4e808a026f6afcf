/* The dispatch list and the forms for orders; and the two other lists that reach across accounts.
 */
#include "screens/customers/customers.h"
#include "screens/printing/printing.h"

enum { ROWS_MAX = 200 };

static void offer_orders(Form *form, Arena *arena, const Outcome *account) {
    EACH (order, account->account->orders.open)
        form_suggest(form, "order", order->id, order_title(arena, order));
}

static void show_orders(const Form *form, Page *page, const Outcome *account) {
    (void)form;
    EACH (order, account->account->orders.open)
        page_line(page, STYLE_DIM, "%s: %s for %s, %s", order->id, order_title(page->arena, order),
                  DAY(order->due_on), text_or(order->assignee, "no crew yet"));
}

const FormSpec PLACE_ORDER_FORM = {"Order work", &PLACE_ORDER, "Ordered.", .context = show_orders,
                                   .inputs = {{"kind", "Work"},
                                              {"due_on", "For", "today", .future = true},
                                              {"note", "For the crew", .wide = true},
                                              {"assignee", "Crew"},
                                              METER_INPUT}};

const FormSpec CHANGE_ORDER_FORM = {"Change a booking or an order",
                                    &CHANGE_ORDER,
                                    "Changed.",
                                    offer_orders,
                                    .context = show_orders,
                                    .inputs = {{"due_on", "New day", "as it is", .future = true},
                                               {"order", "Order"},
                                               {"assignee", "Crew"},
                                               {"note", "For the crew", .wide = true}}};

const FormSpec CANCEL_ORDER_FORM = {
    "Cancel a booking or an order",
    &CANCEL_ORDER,
    "Canceled.",
    offer_orders,
    .context = show_orders,
    .inputs = {{"reason", "Reason", .wide = true}, {"order", "Order"}}};

const FormSpec COMPLETE_ORDER_FORM = {"Complete an order",
                                      &COMPLETE_ORDER,
                                      "Completed.",
                                      offer_orders,
                                      .context = show_orders,
                                      .inputs = {{"reading", "Reading"},
                                                 {"read_on", "Read on", "today"},
                                                 {"outcome", "Outcome", .wide = true},
                                                 {"not_done", "Not done"},
                                                 {"order", "Order"},
                                                 {"new_meter", "New meter"},
                                                 {"new_reading", "Its reading", "0"},
                                                 METER_INPUT,
                                                 {"demand", "Demand, kW"},
                                                 RECEIVED_INPUT,
                                                 {"new_received", "Its received", "0"}}};

static const FormSpec DISPATCH_FORM = {"Give an order to a crew", &DISPATCH_ORDER, "Dispatched.",
                                       .context = show_orders,
                                       .inputs = {{"assignee", "Crew"}, {"order", "Order"}}};

void place_order_open(App *app) {
    form_offer(form_open(app, &PLACE_ORDER_FORM, app_top(app)->account, NULL), "kind",
               choice_name(ORDER_KIND_NAMES, ORDER_REREAD));
}

static void open_on_order(App *app, const FormSpec *spec, const Choice *choice) {
    Form *form = form_open(app, spec, choice->account, choice->text);
    form_offer(form, "order", form->ref);
}

void order_open(App *app, const Choice *choice) {
    open_on_order(app, &COMPLETE_ORDER_FORM, choice);
}

static void open_doubt(App *app, const Choice *choice) {
    form_open(app, &LINK_FORM, choice->account, NULL);
}

static void show_roster(Page *page, const char *title, const Roster *roster,
                        void (*enter)(App *app, const Choice *choice)) {
    page_rule(page,
              arena_format(page->arena, "%s: %s%d", title,
                           roster->rows.count >= ROWS_MAX ? "the first " : "", roster->rows.count));
    page_pin(page);
    EACH (row, roster->rows) {
        const char *const *cells = row->cells;
        page_row(page);
        page_choice(page, (Choice){enter, NULL, row->kept_on, cells[AT_ORDER]});
        page_text(page, 1, 10, STYLE_PLAIN, "%s", cells[AT_DAY]);
        page_text(page, 12, 13, STYLE_BOLD, "%s", cells[AT_WHAT]);
        page_text(page, 26, 10, STYLE_PLAIN, "%s", text_or(cells[AT_ACCOUNT], ""));
        page_text(page, 37, 28, STYLE_PLAIN, "%s", text_or(cells[AT_WHERE], ""));
        page_text(page, 66, 0, STYLE_DIM, "%s",
                  text_or(cells[AT_ASSIGNEE], text_or(cells[AT_STATE], "")));
        if (!cells[AT_DETAIL])
            continue;
        page_row(page);
        page_wrap(page, 12, 0, STYLE_DIM, "%s", cells[AT_DETAIL]);
    }
}

static void build_dispatch(App *app, View *view, Page *page) {
    Roster roster;
    (void)view;
    if (store_roster(app->store, page->arena, ROSTER_ORDERS, ROWS_MAX, &roster, &app->message))
        show_roster(page, "Open orders", &roster, order_open);
    page->hints = "Enter|complete|Tab|give to a crew|x|field sheet|X|this crew's|Esc|back";
}

/* NULL if the order has none. */
static const char *crew_of(App *app, View *view, const Choice *choice) {
    Outcome found;
    const Order *order =
        store_view(app->store, &view->scratch, choice->account, &found, &app->message)
            ? orders_find(&found.account->orders, choice->text)
            : NULL;
    return order ? order->assignee : NULL;
}

static bool dispatch_key(App *app, View *view, Key pressed) {
    const Choice *choice = page_selected(&view->page, &view->place);
    if (pressed == PRESS_TAB && choice)
        open_on_order(app, &DISPATCH_FORM, choice);
    else if (pressed == 'x' || (pressed == 'X' && choice))
        preview_open(app,
                     (DocumentKey){DOCUMENT_FIELD_SHEET,
                                   .number = pressed == 'X' ? crew_of(app, view, choice) : NULL});
    else
        return pressed == PRESS_TAB;
    return true;
}

static void build_vacant(App *app, View *view, Page *page) {
    Roster roster;
    (void)view;
    if (store_roster(app->store, page->arena, ROSTER_VACANT_USE, ROWS_MAX, &roster, &app->message))
        show_roster(page, "Use that was nobody's", &roster, NULL);
    page->hints = "Esc|back";
}

/* It reads many accounts, so it is found once, as the screen opens. */
static void build_doubts(App *app, View *view, Page *page) {
    if (!view->state) {
        view->state = ARENA_NEW(&view->arena, Roster);
        store_roster(app->store, &view->arena, ROSTER_DOUBTS, ROWS_MAX, view->state, &app->message);
    }
    show_roster(page, "Doubtful links", view->state, open_doubt);
    page->hints = "Enter|decide|Esc|back";
}

const Screen DISPATCH_SCREEN = {
    "Open orders, soonest first. Enter completes one, and Tab gives it to a crew. x shows "
    "the field sheet, to print or save as a PDF, and X only this order's crew's.",
    build_dispatch, dispatch_key};

const Screen VACANT_SCREEN = {"What meters measured while they served no account.", build_vacant};

const Screen DOUBTS_SCREEN = {
    "Accounts that may be one customer's or at one premises, and meters that serve two accounts, "
    "as they were when this opened. Enter records whose an account is. A shared meter needs a "
    "final read or an exchange on one of the two.",
    build_doubts};
