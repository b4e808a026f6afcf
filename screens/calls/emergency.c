/* A gas smell, a downed line or an outage: what to say, whom to call, and logging it. */
#include <string.h>

#include "screens/calls/calls.h"

enum { HAZARDS = HAZARD_OUTAGE };

typedef struct {
    Hazard hazard;
    Language language; /* unset until the customer's is known */
} State;

static const char *const TITLES[] = {NULL, "Gas smell", "Downed line", "Outage"};

static void show_tabs(Page *page, Hazard chosen) {
    page_row(page);
    int column = page_text(page, 1, 0, STYLE_ALERT, "EMERGENCY") + 3;
    for (Hazard hazard = 1; hazard <= (Hazard)HAZARDS; hazard++)
        column = page_text(page, column, 0, hazard == chosen ? STYLE_SELECTED : STYLE_PLAIN,
                           hazard == chosen ? "[%d %s]" : " %d %s ", hazard, TITLES[hazard]) +
                 2;
}

static void show_script(Page *page, const EmergencyScript *script, Language language) {
    bool spanish = language == LANGUAGE_SPANISH && script->spanish;
    page_rule(page, spanish ? "Say, in Spanish" : "Say");
    char *rest = arena_string(page->arena, spanish ? script->spanish : script->script);
    for (int step = 1; rest; step++) {
        page_row(page);
        page_text(page, 1, 0, STYLE_KEY, "%d", step);
        page_wrap(page, 4, 0, STYLE_BOLD, "%s", strsep(&rest, "\n"));
    }
    page_rule(page, "Then");
    if (script->phone)
        page_line(page, STYLE_ALERT, "Call dispatch: %s", script->phone);
    else
        page_line(page, STYLE_CAUTION,
                  "Call your dispatcher. This is general advice: a supervisor can set the "
                  "utility's own script and number from the menu.");
}

static void build(App *app, View *view, Page *page) {
    State *state = view->state;
    Outcome office;
    Outcome current = {0};
    if (view->account)
        store_view(app->store, page->arena, view->account, &current, &app->message);
    const Account *account = current.standing ? current.account : NULL;
    if (!state->language)
        state->language = account ? caller_language(account) : LANGUAGE_ENGLISH;
    bool known = store_view(app->store, page->arena, EMERGENCY_ACCOUNT, &office, &app->message);
    EmergencyScript script = emergency_script(known ? office.account : &(Account){0}, state->hazard,
                                              account ? account->opened->rulebook : NULL);
    show_tabs(page, state->hazard);
    if (account)
        show_identity(page, account);
    show_script(page, &script, state->language);
    page->hints = arena_format(page->arena, "%s←→|other emergencies|l|%s|Esc|back",
                               app_user(app) ? "Enter|log the order|" : "",
                               state->language == LANGUAGE_ENGLISH ? "Spanish" : "English");
}

static void adjust_order(const Form *form, Command *command, void *fields) {
    (void)form, (void)command;
    PlaceOrderFields *order = fields;
    order->kind = order->hazard == HAZARD_OUTAGE ? ORDER_OUTAGE : ORDER_HAZARD;
}

static const FormSpec EMERGENCY_ORDER_FORM = {
    "Log an emergency order",
    &PLACE_ORDER,
    "The order is logged.",
    .adjust = adjust_order,
    .reason = CALL_EMERGENCY,
    .inputs = {{"address", "Where", .wide = true},
               {"note", "For the crew", "what was seen, and a phone number", .wide = true},
               {"hazard", "Emergency"}}};

/* The order takes the script's place, so that saving it leads back to where the rep was. */
static void log_order(App *app, View *view) {
    Arena arena = {0};
    Hazard hazard = ((const State *)view->state)->hazard;
    Outcome current = {0};
    if (view->account)
        store_view(app->store, &arena, view->account, &current, &app->message);
    const Account *account = current.standing ? current.account : NULL;
    const char *number = account ? arena_string(&arena, account->number) : NULL;
    app_back(app);
    Form *form = form_open(app, &EMERGENCY_ORDER_FORM, number, NULL);
    form_offer(form, "hazard", choice_name(HAZARD_NAMES, hazard));
    if (account) {
        form_offer(form, "address", account->contact.address);
        form->focus = form_input(form->spec, "note");
    }
    arena_finish(&arena);
}

static bool key(App *app, View *view, Key pressed) {
    State *state = view->state;
    if (pressed >= '1' && pressed <= '0' + HAZARDS)
        state->hazard = (Hazard)(pressed - '0');
    else if (pressed == PRESS_RIGHT || pressed == PRESS_TAB)
        state->hazard = state->hazard % HAZARDS + 1;
    else if (pressed == PRESS_LEFT)
        state->hazard = (state->hazard + HAZARDS - 2) % HAZARDS + 1;
    else if (pressed == 'l')
        state->language = state->language == LANGUAGE_ENGLISH ? LANGUAGE_SPANISH : LANGUAGE_ENGLISH;
    else if (pressed == PRESS_ENTER && app_user(app))
        log_order(app, view);
    else
        return false;
    return true;
}

static const Screen EMERGENCY_SCREEN = {
    "Read the script to the caller first, then call dispatch, and then press Enter to log the "
    "order. 1, 2 and 3 choose the emergency, and l changes the language.",
    build, key};

void emergency_open(App *app) {
    Arena arena = {0};
    if (app_top(app)->screen == &EMERGENCY_SCREEN)
        return;
    State *state = arena_copy(&arena, &(State){HAZARD_GAS_SMELL}, sizeof(State));
    app_open_with(app, &EMERGENCY_SCREEN, app_user(app) ? app_top(app)->account : NULL, arena,
                  state);
}
