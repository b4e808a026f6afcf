/* The form screen: inputs, what the command would do, and saving it. */
#include <string.h>

#include "screens/forms/form.h"

typedef struct {
    Form form;
    Reading reading; /* as last built, in the page's memory */
    Reply reply;
    bool has_earlier; /* it was left unfinished before, and that has not been taken up */
    bool is_kept;
} State;

enum { RESUME_KEY = PRESS_CONTROL('r') };

static bool has_own_figures(const FormSpec *spec, const Reply *reply) {
    return reply->figures && reply->type == spec->type && reply->status < STATUS_INVALID;
}

static const char *sentence_of(Arena *arena, const FormSpec *spec, const Reply *reply) {
    return spec->tell && has_own_figures(spec, reply) ? spec->tell(arena, reply)
                                                      : figures_sentence(arena, reply);
}

static void show_verdict(Page *page, const State *state) {
    const Reply *reply = &state->reply;
    const char *sentence =
        reply->status < STATUS_INVALID ? sentence_of(page->arena, state->form.spec, reply) : NULL;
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

static void read_and_preview(App *app, Arena *arena, State *state, const Outcome *account) {
    state->reading = form_read(app, arena, &state->form, account);
    state->reply = preview(app, arena, state);
}

/* The least payment can change with the other inputs, so it is asked for with nothing down. */
static void offer_least_payment(App *app, Arena *arena, State *state, const Outcome *account) {
    const FormSpec *spec = state->form.spec;
    const Field *least =
        spec->type->figures ? schema_field(spec->type->figures, "down_payment") : NULL;
    int pay = form_input(spec, "pay");
    if (!least || pay < 0 || state->form.edited[pay])
        return;
    form_offer(&state->form, "pay", "");
    read_and_preview(app, arena, state, account);
    if (state->reply.figures && field_is_set(least, state->reply.figures))
        form_offer(&state->form, "pay", field_text(arena, least, state->reply.figures));
}

static void offer_earlier(App *app, Page *page, const State *state, const char *account) {
    const Unfinished *earlier = unfinished_find(app, page->arena, &state->form, account);
    if (earlier)
        page_line(page, STYLE_CAUTION, "You left this unfinished on %s. Ctrl-R brings that back.",
                  date_short(earlier->left_on).text);
}

/* In a box of several lines, Enter starts another, and on an empty last line it saves. */
static bool enter_breaks_line(const Form *form) {
    const Editor *editor = &form->editors[form->focus];
    size_t length = strlen(editor->text);
    return form->spec->inputs[form->focus].lines && length && length < EDITOR_BYTES - 1 &&
           (editor->cursor < length || editor->text[length - 1] != '\n');
}

static const char *hints_of(Arena *arena, const State *state) {
    const Form *form = &state->form;
    const char *saving =
        state->reply.status == STATUS_NEEDS_APPROVAL ? "send for approval" : "save";
    return arena_format(arena, "Enter|%s%s|%s%sPgDn|more|%sEsc|leave",
                        enter_breaks_line(form) ? "new line, twice to " : "", saving,
                        form->spec->inputs[1].label ? "Tab|next|" : "",
                        state->reading.inputs[form->focus].names.count ? "←→|choose|" : "",
                        state->reply.checks.count ? "F6|why|" : "");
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
    offer_least_payment(app, page->arena, state, account);
    read_and_preview(app, page->arena, state, account);
    if (!state->reading.inputs[form->focus].shown)
        input_key(form, &state->reading, PRESS_TAB);
    place_faults(state);
    page_rule(page, form->spec->title);
    app->unkept |= form->touched;
    if (state->has_earlier && !form->touched)
        offer_earlier(app, page, state, view->account);
    if (form->spec->context && account)
        form->spec->context(form, page, account);
    show_inputs(page, form, &state->reading);
    show_verdict(page, state);
    page_pin(page);
    if (account && form->spec->type != &APPROVE)
        show_speech(page, caller_language(current.account), &state->reading.command, &state->reply);
    if (!has_faulty_input(&state->reading))
        show_checks(page, state->reply.checks, false);
    if (form->spec->show && has_own_figures(form->spec, &state->reply))
        form->spec->show(page, &state->reply);
    else
        show_figures(page, &state->reply);
    page->hints = hints_of(page->arena, state);
}

static void tell(App *app, Arena *arena, const FormSpec *spec, const Command *command,
                 const Reply *reply) {
    const char *sentence = text_or(sentence_of(arena, spec, reply), "");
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
        app_say(app, "Saved. It goes through as soon as this desk is in touch with the center. %s",
                sentence);
    else
        app_say(app, "%s %s", command->type == &DENY ? "Denied." : spec->done, sentence);
}

static CallReason reason_of(const App *app, const FormSpec *spec) {
    static const CallReason BY_GROUP[GROUP_COUNT] = {
        [GROUP_PAYMENTS] = CALL_PAYMENT, [GROUP_BEHIND] = CALL_ARRANGEMENT,
        [GROUP_BILLS] = CALL_HIGH_BILL,  [GROUP_PLANS] = CALL_EQUAL_PAYMENTS,
        [GROUP_MOVING] = CALL_MOVING,    [GROUP_CUSTOMER] = CALL_UPDATE,
        [GROUP_METERS] = CALL_METER};
    EACH (action, app->actions)
        if (action->form == spec && !spec->reason)
            return BY_GROUP[action->group];
    return spec->reason;
}

/* Keeps what was done on the account, for the note that closes the call. */
static void add_to_call(App *app, Arena *arena, const FormSpec *spec, const Command *command,
                        const Reply *reply) {
    if (!command->account || reply->idle || !is_customers(command->account) ||
        command->type == &ADD_NOTE || command->type == &VERIFY_CALLER)
        return;
    const Field *amount = schema_field(command->type->fields, "amount");
    bool has_amount = amount && field_is_set(amount, command->fields);
    const char *sentence =
        reply->status == STATUS_DONE ? sentence_of(arena, spec, reply) : "Sent for approval.";
    call_add(app, command->account, reason_of(app, spec),
             arena_format(arena, "%s%s%s%s%s", spec->title, has_amount ? ": $" : "",
                          has_amount ? field_text(arena, amount, command->fields) : "",
                          sentence ? ". " : ".", text_or(sentence, "")));
}

static void finish(App *app, Arena *arena, View *view, const Reply *reply) {
    State *state = view->state;
    const FormSpec *spec = state->form.spec;
    Command command = state->reading.command;
    /* The next screen to open takes over this view's memory. */
    command.account = arena_string(arena, command.account);
    if (spec->saved)
        command.fields = record_unpack(arena, spec->type->fields,
                                       record_pack(arena, spec->type->fields, command.fields));
    tell(app, arena, spec, &command, reply);
    add_to_call(app, arena, spec, &command, reply);
    if (state->has_earlier || state->is_kept)
        unfinished_drop(app, spec->title, view->account);
    state->form.touched = false;
    app->wants_sync = true;
    bool opens_account = !view->account && command.account;
    app_back(app);
    if (opens_account)
        account_open(app, command.account);
    if (spec->saved)
        spec->saved(app, &command, reply);
}

static void save(App *app, View *view, State *state) {
    const FormSpec *spec = state->form.spec;
    Command command = state->reading.command;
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
        ((spec->seal && !spec->seal(&state->form, &arena, &command, &reply, &app->message)) ||
         !store_apply(app->store, &arena, &app->session, &command, &reply, &app->message))) {
        error_prefix(&app->message, "Not saved");
    } else if (reply.status >= STATUS_REFUSED) {
        error_set(&app->message, ERROR_INPUT, "Not saved. %s", reply_reason(&reply)->text);
    } else {
        finish(app, &arena, view, &reply);
    }
    arena_finish(&arena);
}

static void keep(App *app, View *view) {
    State *state = view->state;
    if (!state->form.touched || !unfinished_keep(app, &state->form, view->account))
        return;
    state->form.touched = state->has_earlier = false;
    state->is_kept = true;
}

static void take_up_earlier(App *app, View *view) {
    State *state = view->state;
    const Unfinished *earlier = unfinished_find(app, &view->scratch, &state->form, view->account);
    if (earlier)
        unfinished_restore(&state->form, earlier);
}

static void leave(App *app, View *view) {
    const State *state = view->state;
    app_back(app);
    if (state->is_kept && !app->message.code)
        app_say(app, "Not saved. What you typed is kept for your return.");
}

static bool key(App *app, View *view, Key pressed) {
    State *state = view->state;
    Form *form = &state->form;
    bool taken = true;
    form->warned &= pressed == PRESS_ENTER;
    if (pressed == PRESS_ESCAPE)
        leave(app, view);
    else if (pressed == PRESS_ENTER && enter_breaks_line(form))
        editor_break_line(&form->editors[form->focus]);
    else if (pressed == PRESS_ENTER)
        save(app, view, state);
    else if (pressed == PRESS_F(6))
        why_open(app, view->account, form->spec->title, &state->reply);
    else if (pressed == RESUME_KEY && state->has_earlier)
        take_up_earlier(app, view);
    else
        taken = input_key(form, &state->reading, pressed);
    return taken;
}

static const Screen FORM_SCREEN = {
    "Tab and the up and down arrows move between fields. Left, Right or its first letters change a "
    "choice. What would happen shows as you type, and nothing is saved until Enter. ✓ has passed, "
    "✗ "
    "has failed, and ? needs a supervisor. F6 gives the rule behind each check. A form that you "
    "leave is kept for a week.",
    build, key, true, .keep = keep};

static int bill_in_view(const View *view) {
    const Choice *choice = page_selected(&view->page, &view->place);
    if (view->screen == &BILL_SCREEN || view->screen == &DIFFERENCE_SCREEN)
        return view->number;
    return choice && choice->enter == bill_choice(NULL, 0).enter ? choice->number : 0;
}

static void offer_what_is_in_force(Form *form, Arena *arena, const Catalog *catalog) {
    const FormSpec *spec = form->spec;
    const void *fields = spec->in_force ? spec->in_force(catalog) : NULL;
    for (const Input *input = spec->inputs; fields && input->label; input++)
        form_offer(form, input->field,
                   field_text(arena, schema_field(spec->type->fields, input->field), fields));
}

Form *form_open(App *app, const FormSpec *spec, const char *account, const char *ref) {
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
    offer_what_is_in_force(&state->form, &arena, store_catalog(app->store));
    state->has_earlier = unfinished_find(app, &arena, &state->form, account);
    app_open_with(app, &FORM_SCREEN, account, arena, state);
    return &state->form;
}
