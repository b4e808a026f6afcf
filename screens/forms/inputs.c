/* A form's inputs: offering values in them, and reading them into a command. */
#include <string.h>

#include "screens/forms/form.h"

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

/* Away from the counter, "c" must reach a card first and cash last. */
static void order_methods(const Form *form, Names names) {
    int channel = form_input(form->spec, "channel");
    static const Method FROM_AFAR[] = {METHOD_ACH,         METHOD_CARD,           METHOD_CHECK,
                                       METHOD_MONEY_ORDER, METHOD_CASHIERS_CHECK, METHOD_CASH};
    if (channel < 0 || names.count != COUNT_OF(FROM_AFAR) ||
        text_equal(form->editors[channel].text, choice_name(CHANNEL_NAMES, CHANNEL_COUNTER)))
        return;
    for (int i = 0; i < names.count; i++)
        names.items[i] = choice_name(METHOD_NAMES, FROM_AFAR[i]);
}

int form_input(const FormSpec *spec, const char *field) {
    for (int i = 0; spec->inputs[i].label; i++)
        if (text_equal(spec->inputs[i].field, field))
            return i;
    return -1;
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

void form_suggest(Form *form, const char *field, const char *text, const char *meaning) {
    int input = form_input(form->spec, field);
    bool is_first = true;
    for (int i = 0; i < form->suggestion_count; i++) {
        if (form->suggestions[i].input == input && text_equal(form->suggestions[i].text.text, text))
            return;
        is_first &= form->suggestions[i].input != input;
    }
    if (input < 0 || form->suggestion_count == SUGGESTIONS_MAX)
        return;
    Suggestion *suggestion = &form->suggestions[form->suggestion_count++];
    suggestion->input = input;
    snprintf(suggestion->text.text, sizeof(Label), "%s", text);
    snprintf(suggestion->meaning.text, sizeof(Label), "%s", meaning);
    if (is_first)
        form_offer(form, field, text);
}

/* A date that was typed with its year reads the same whatever year it is now. One without reads
 * otherwise a year on, and that is the one meant if this year's has gone by. */
static void move_ahead(Arena *arena, const Field *field, void *record, const char *text,
                       Date today) {
    Date date;
    Error error;
    Habits next_year = {.today = date_add_months(today, MONTHS_A_YEAR)};
    if (field->kind == FIELD_DATE) {
        if (field_number(field, record) < today.day && !strcasestr(text, "yesterday") &&
            typed_date(text, next_year, &date, NULL, &error))
            field_set_number(field, record, date.day);
        return;
    }
    const Field *first = field->kind == FIELD_LIST ? field->items->fields : NULL;
    AnyList pairs = first && first->kind == FIELD_DATE ? field_list(field, record) : (AnyList){0};
    char *rest = arena_string(arena, text);
    for (int i = 0; i < pairs.count && rest; i++) {
        rest += strspn(rest, " ,;");
        const char *day = strsep(&rest, "=");
        move_ahead(arena, first, list_item(field, pairs, i), day, today);
        rest = rest ? strchr(rest, ' ') : NULL;
    }
}

static const char *without_last_breaks(Arena *arena, const char *text) {
    size_t length = strlen(text);
    while (length && text[length - 1] == '\n')
        length--;
    return arena_text(arena, text, length);
}

/* Needed text that has not been typed yet does not hold up the preview. */
static void read_input(App *app, Arena *arena, Reading *reading, int index, const Field *field,
                       void *record, const Form *form) {
    const char *text = without_last_breaks(arena, form->editors[index].text);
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
    } else if (form->spec->inputs[index].future) {
        move_ahead(arena, field, record, text, app->today);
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
        if (field && field->choices == METHOD_NAMES)
            order_methods(form, state->names);
        state->shown = (!input->when || (input->when & FLAG(form_choice(form)))) &&
                       (input->offers != OFFER_METERS || state->names.count > 1);
        if (state->names.count && !form->editors[i].text[0])
            editor_set(&form->editors[i], state->names.items[0]);
        if (state->shown && field)
            read_input(app, arena, &reading, i, field, common ? (void *)&reading.command : fields,
                       form);
    }
    if (spec->adjust)
        spec->adjust(form, &reading.command, fields);
    return reading;
}
