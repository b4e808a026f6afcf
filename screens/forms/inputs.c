/* A form's inputs: reading them into a command, showing them, and their keys. */
#include <ctype.h>
#include <string.h>

#include "screens/forms/form.h"

enum { LABEL_WIDTH = 15 };

static const Field *field_of(const FormSpec *spec, const Input *input, bool *common) {
    const Field *field = input->field ? schema_field(spec->type->fields, input->field) : NULL;
    *common = input->field && !field;
    return *common ? schema_field(&COMMAND_SCHEMA, input->field) : field;
}

static Names names_of(App *app, Arena *arena, const Input *input, const Field *field,
                      const Outcome *account) {
    static const char *const NO_YES[] = {"no", "yes", NULL};
    const Catalog *catalog = store_catalog(app->store);
    Names names = {0};
    if (input->optional)
        LIST_PUSH(arena, names, "");
    if (input->offers == OFFER_RULEBOOKS) {
        EACH (book, catalog->books)
            LIST_PUSH(arena, names, book->name);
    } else if (input->offers == OFFER_RATES) {
        EACH (rate, catalog->rates)
            LIST_PUSH(arena, names, rate->name);
    } else if (input->offers == OFFER_METERS && account) {
        EACH (meter, account->account->meters)
            LIST_PUSH(arena, names, text_or(meter->serial, account->account->number));
    } else if (!field || field->kind <= FIELD_CHOICE) {
        const char *const *name = !field                      ? input->choices
                                  : field->kind == FIELD_BOOL ? NO_YES
                                                              : field->choices;
        for (; name && *name; name++)
            LIST_PUSH(arena, names, *name);
    }
    return names;
}

int form_choice(const Form *form) {
    const Input *input = &form->spec->inputs[form->spec->switch_input];
    const Field *field = input->field ? schema_field(form->spec->type->fields, input->field) : NULL;
    const char *const *choices = field ? field->choices : input->choices;
    for (int i = 0; choices && choices[i]; i++)
        if (text_equal(choices[i], form->editors[form->spec->switch_input].text))
            return i + 1;
    return 1;
}

void form_offer(Form *form, const char *field, const char *text) {
    for (int i = 0; form->spec->inputs[i].label && text; i++) {
        if (text_equal(form->spec->inputs[i].field, field)) {
            editor_set(&form->editors[i], text);
            form->editors[i].fresh = true;
        }
    }
}

/* Needed text that has not been typed yet does not hold up the preview. */
static void read_input(App *app, Arena *arena, Reading *reading, int index, const Field *field,
                       void *record, const char *text) {
    Error error;
    bool needed = (field->traits & REQUIRED) || (record == &reading->command);
    if (!text[strspn(text, " ")]) {
        if (!needed)
            return;
        reading->missing = reading->missing < 0 ? index : reading->missing;
        reading->sound &= field->kind == FIELD_TEXT && !(field->traits & IDENTIFIER);
        text = "…";
        if (field->kind != FIELD_TEXT)
            return;
    }
    if (!typed_parse(arena, field, record, text, (Habits){.today = app->today}, &error)) {
        reading->inputs[index].fault = arena_string(arena, error.message);
        reading->sound = false;
    }
}

Reading form_read(App *app, Arena *arena, Form *form, const Outcome *account) {
    const FormSpec *spec = form->spec;
    void *fields = arena_alloc(arena, spec->type->fields->size);
    Reading reading = {
        .command = {.type = spec->type, .fields = fields}, .missing = -1, .sound = true};
    reading.command.account = account ? account->account->number : NULL;
    for (int i = 0; spec->inputs[i].label; i++) {
        const Input *input = &spec->inputs[i];
        InputState *state = &reading.inputs[i];
        bool common;
        const Field *field = field_of(spec, input, &common);
        state->names = names_of(app, arena, input, field, account);
        state->shown = (!input->when || (input->when & FLAG(form_choice(form)))) &&
                       (input->offers != OFFER_METERS || state->names.count > 1);
        if (state->names.count && !form->editors[i].text[0])
            editor_set(&form->editors[i], state->names.items[0]);
        if (state->shown && field)
            read_input(app, arena, &reading, i, field, common ? (void *)&reading.command : fields,
                       form->editors[i].text);
    }
    if (spec->adjust)
        spec->adjust(form, &reading.command, fields);
    return reading;
}

static void show_input(Page *page, const Form *form, const InputState *state, int index, int column,
                       int width) {
    const Input *input = &form->spec->inputs[index];
    const Editor *editor = &form->editors[index];
    bool focused = form->focus == index;
    page_text(page, column, LABEL_WIDTH - 1,
              state->fault ? STYLE_ALERT
              : focused    ? STYLE_BOLD
                           : STYLE_PLAIN,
              "%s", input->label);
    column += LABEL_WIDTH;
    width -= LABEL_WIDTH;
    if (state->names.count) {
        page_text(page, column, width, focused ? STYLE_SELECTED : STYLE_PLAIN, "‹ %s ›",
                  editor->text[0] ? editor->text : text_or(input->hint, "none"));
        return;
    }
    show_editor(page, column, width, editor, focused);
    if (!editor->text[0] && input->hint)
        page_text(page, column, width, STYLE_DIM, "%s", input->hint);
}

/* Each goes right under its input's row. */
static void show_faults(Page *page, const Form *form, const Reading *reading) {
    int row = page->rows.count - 1;
    for (int i = 0; form->spec->inputs[i].label; i++) {
        const InputState *state = &reading->inputs[i];
        if (!state->fault || state->row != row)
            continue;
        page_row(page);
        page_wrap(page, state->column, 0, STYLE_ALERT, "✗ %s: %s", form->spec->inputs[i].label,
                  state->fault);
    }
}

/* Two to a row, unless one is wide. */
void show_inputs(Page *page, const Form *form, Reading *reading) {
    int half = page->width / 2;
    bool left = true;
    for (int i = 0; form->spec->inputs[i].label; i++) {
        InputState *state = &reading->inputs[i];
        bool wide = form->spec->inputs[i].wide;
        if (!state->shown)
            continue;
        left |= wide;
        if (left) {
            show_faults(page, form, reading);
            page_row(page);
        }
        state->row = page->rows.count - 1;
        state->column = left ? 1 : half + 1;
        show_input(page, form, state, i, state->column, wide ? page->width - 2 : half - 2);
        left = wide || !left;
    }
    show_faults(page, form, reading);
}

static bool move_focus(Form *form, const Reading *reading, int step) {
    for (int tried = 0; tried < INPUTS_MAX; tried++) {
        form->focus = (form->focus + step + INPUTS_MAX) % INPUTS_MAX;
        if (reading->inputs[form->focus].shown)
            break;
    }
    return true;
}

/* The arrows and the space bar go through the names. A letter goes to the next that starts so. */
static bool choice_key(Editor *editor, Names names, Key key) {
    int at = 0;
    while (at < names.count - 1 && !text_equal(names.items[at], editor->text))
        at++;
    for (int step = 1; step <= names.count; step++) {
        const char *name =
            names.items[(at + (key == PRESS_LEFT ? names.count - step : step)) % names.count];
        if (key == PRESS_LEFT || key == PRESS_RIGHT || key == ' ' ||
            (key < 0x80 && tolower((unsigned char)*name) == tolower(key))) {
            editor_set(editor, name);
            return true;
        }
    }
    return false;
}

bool input_key(Form *form, const Reading *reading, Key key) {
    Editor *editor = &form->editors[form->focus];
    Names names = reading->inputs[form->focus].names;
    for (int i = 0; key & PRESS_CLICK && i < INPUTS_MAX; i++)
        if (reading->inputs[i].shown && reading->inputs[i].row == click_row(key) &&
            reading->inputs[i].column <= click_column(key))
            form->focus = i;
    if (key == PRESS_TAB || key == PRESS_DOWN)
        return move_focus(form, reading, 1);
    if (key == PRESS_BACK_TAB || key == PRESS_UP)
        return move_focus(form, reading, -1);
    bool taken = names.count ? choice_key(editor, names, key)
                             : reading->inputs[form->focus].shown && editor_key(editor, key);
    form->touched |= taken;
    return taken;
}
