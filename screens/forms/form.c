/* The form screen: inputs, what the command would do, and saving it. */
#include <string.h>

#include "screens/forms/form.h"

typedef struct {
    Form form;
    Reading reading; /* as last built, in the page's memory */
    Reply reply;
} State;

static void show_verdict(Page *page, const State *state) {
    const Reply *reply = &state->reply;
    const char *sentence =
        reply->status < STATUS_INVALID ? figures_sentence(page->arena, reply) : NULL;
    int missing = state->reading.missing;
    page_rule(page, NULL);
    page_row(page);
    int column;
    if (reply->status >= STATUS_REFUSED)
        column = page_text(page, 1, 0, STYLE_ALERT, "Not as it stands.");
    else if (missing >= 0)
        column = page_text(page, 1, 0, STYLE_CAUTION, "Fill in: %s.",
                           state->form.spec->inputs[missing].label);
    else if (reply->status == STATUS_NEEDS_APPROVAL)
        column = page_text(page, 1, 0, STYLE_CAUTION, "Needs a supervisor.");
    else if (reply_warning(reply))
        column = page_text(page, 1, 0, STYLE_CAUTION, "Check this first.");
    else
        column = page_text(page, 1, 0, STYLE_GOOD, "Ready.");
    page_wrap(page, column + 1, 0, STYLE_BOLD, "%s", text_or(sentence, ""));
}

/* A fault that a decision finds in one field starts with that field's name. */
static void place_faults(State *state) {
    const Input *inputs = state->form.spec->inputs;
    EACH (check, state->reply.checks) {
        for (int i = 0; inputs[i].label && check->status == STATUS_INVALID; i++) {
            size_t length = strlen(text_or(inputs[i].field, ""));
            if (length && state->reading.inputs[i].shown &&
                strncmp(check->text, inputs[i].field, length) == 0 &&
                strncmp(check->text + length, ": ", 2) == 0)
                state->reading.inputs[i].fault = check->text + length + 2;
        }
    }
}

static Reply preview(App *app, Arena *arena, const State *state) {
    for (int i = 0; i < INPUTS_MAX; i++)
        if (state->reading.inputs[i].fault)
            return reply_invalid(arena, "malformed",
                                 arena_format(arena, "%s: %s", state->form.spec->inputs[i].label,
                                              state->reading.inputs[i].fault));
    return state->reading.sound ? app_preview(app, arena, state->reading.command)
                                : (Reply){.status = STATUS_DONE};
}

static bool has_faulty_input(const Reading *reading) {
    for (int i = 0; i < INPUTS_MAX; i++)
        if (reading->inputs[i].fault)
            return true;
    return false;
}

static void build(App *app, View *view, Page *page) {
    State *state = view->state;
    Form *form = &state->form;
    Outcome current = {0};
    const Outcome *account =
        view->account && store_view(app->store, page->arena, view->account, &current, &app->message)
            ? &current
            : NULL;
    if (current.standing)
        show_identity(page, current.account);
    state->reading = form_read(app, page->arena, form, account);
    if (!state->reading.inputs[form->focus].shown)
        input_key(form, &state->reading, PRESS_TAB);
    state->reply = preview(app, page->arena, state);
    place_faults(state);
    page_rule(page, form->spec->title);
    if (form->spec->context && account)
        form->spec->context(form, page, account);
    show_inputs(page, form, &state->reading);
    show_verdict(page, state);
    page_pin(page);
    if (account && form->spec->type != &APPROVE)
        show_speech(page, &state->reading.command, &state->reply);
    if (!has_faulty_input(&state->reading))
        show_checks(page, state->reply.checks, false);
    show_figures(page, &state->reply);
    page->hints = state->reply.status == STATUS_NEEDS_APPROVAL
                      ? "Enter|send for approval|Tab|next|←→|choose|PgDn|more|F6|why|Esc|cancel"
                      : "Enter|save|Tab|next|←→|choose|PgDn|more|F6|why|Esc|cancel";
}

static void tell(App *app, Arena *arena, const FormSpec *spec, const Command *command,
                 const Reply *reply) {
    const char *sentence = text_or(figures_sentence(arena, reply), "");
    const Field *receipt = reply->figures ? schema_field(reply->type->figures, "receipt") : NULL;
    if (receipt && field_is_set(receipt, reply->figures))
        snprintf(app->receipt, sizeof app->receipt, "%s",
                 field_text(arena, receipt, reply->figures));
    if (reply->status == STATUS_NEEDS_APPROVAL)
        app_say(
            app,
            "Sent to a supervisor as %s, or A lets one approve it here. Take no money until then.",
            reply->request);
    else if (reply->pending && command->type->centre_only)
        app_say(app, "Asked of the centre, which does it as soon as it is reached. %s", sentence);
    else
        app_say(app, "%s %s", command->type == &DENY ? "Denied." : spec->done, sentence);
}

/* Keeps what was done on the account, for the note that the search screen offers. */
static void add_to_call(App *app, Arena *arena, const FormSpec *spec, const Command *command,
                        const Reply *reply) {
    if (!command->account || reply->idle || !is_customers(command->account))
        return;
    if (!text_equal(app->call_account, command->account) || command->type == &ADD_NOTE)
        editor_set(&app->call, "");
    if (command->type == &ADD_NOTE)
        return;
    const Field *amount = schema_field(command->type->fields, "amount");
    const char *sentence =
        reply->status == STATUS_DONE ? figures_sentence(arena, reply) : "Sent for approval.";
    snprintf(app->call_account, sizeof app->call_account, "%s", command->account);
    editor_set(&app->call,
               arena_format(arena, "%s%s%s%s%s. %s", app->call.text, app->call.text[0] ? " " : "",
                            spec->title,
                            amount && field_is_set(amount, command->fields) ? ": $" : "",
                            amount && field_is_set(amount, command->fields)
                                ? field_text(arena, amount, command->fields)
                                : "",
                            text_or(sentence, "")));
}

static void save(App *app, View *view, State *state) {
    const Command *command = &state->reading.command;
    Arena arena = {0};
    Reply reply = state->reply;
    if (state->reading.missing >= 0) {
        state->form.focus = state->reading.missing;
        return;
    }
    if (reply.status < STATUS_REFUSED && reply_warning(&reply) && !state->form.warned) {
        state->form.warned = true;
        error_set(&app->message, ERROR_INPUT, "%s Press Enter again to take it.",
                  reply_warning(&reply)->text);
        return;
    }
    if (reply.status < STATUS_REFUSED &&
        !store_apply(app->store, &arena, &app->session, command, &reply, &app->message)) {
        error_prefix(&app->message, "Not saved");
    } else if (reply.status >= STATUS_REFUSED) {
        error_set(&app->message, ERROR_INPUT, "Not saved. %s", reply_reason(&reply)->text);
    } else {
        tell(app, &arena, state->form.spec, command, &reply);
        add_to_call(app, &arena, state->form.spec, command, &reply);
        app->wants_sync = true;
        app_back(app);
        if (!view->account && command->account)
            account_open(app, command->account);
    }
    arena_finish(&arena);
}

static bool key(App *app, View *view, Key pressed) {
    State *state = view->state;
    Form *form = &state->form;
    bool was_leaving = form->leaving;
    form->warned &= pressed == PRESS_ENTER;
    form->leaving =
        (pressed == PRESS_ESCAPE || pressed == PRESS_F(10)) && form->touched && !was_leaving;
    if (form->leaving)
        error_set(&app->message, ERROR_INPUT, "This is not saved. Press %s again to drop it.",
                  pressed == PRESS_ESCAPE ? "Esc" : "F10");
    else if (pressed == PRESS_ENTER)
        save(app, view, state);
    else if (pressed == PRESS_F(6))
        why_open(app, view->account, form->spec->title, &state->reply);
    else
        return input_key(form, &state->reading, pressed);
    return true;
}

static const Screen FORM_SCREEN = {"Tab and the up and down arrows move between fields. Left, "
                                   "Right or a first letter changes a choice. What "
                                   "would happen shows as you type, and nothing is saved until "
                                   "Enter. ✓ has passed, ✗ has failed, and ? needs a "
                                   "supervisor. F6 gives the rule behind each check.",
                                   build, key, true};

static int bill_in_view(const View *view) {
    const Choice *choice = page_selected(&view->page, &view->place);
    if (view->screen == &BILL_SCREEN || view->screen == &DIFFERENCE_SCREEN)
        return view->number;
    return choice && choice->enter == bill_choice(NULL, 0).enter ? choice->number : 0;
}

void form_open(App *app, const FormSpec *spec, const char *account, const char *ref) {
    Arena arena = {0};
    State *state = ARENA_NEW(&arena, State);
    Outcome current;
    state->form =
        (Form){.spec = spec, .ref = arena_string(&arena, ref), .bill = bill_in_view(app_top(app))};
    if (store_open_drawer(app->store, &arena, app->session.user)) {
        form_offer(&state->form, "method", choice_name(METHOD_NAMES, METHOD_CASH));
        form_offer(&state->form, "channel", choice_name(CHANNEL_NAMES, CHANNEL_COUNTER));
    }
    if (spec->fill && account && store_view(app->store, &arena, account, &current, &app->message) &&
        current.standing)
        spec->fill(&state->form, &arena, &current);
    app_open_with(app, &FORM_SCREEN, account, arena, state);
}
