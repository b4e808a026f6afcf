/* Forms that were left with typing in them. Each user's are in one local setting. */
#include <string.h>

#include "screens/forms/form.h"

enum { KEPT_MAX = 20, KEPT_DAYS = 7 };

typedef struct {
    UnfinishedForms forms;
} Kept;

static const Schema TYPED_SCHEMA = SCHEMA_OF(Typed, FIELD(Typed, label), FIELD(Typed, text));

static const Schema UNFINISHED_SCHEMA = SCHEMA_OF(
    Unfinished, FIELD(Unfinished, title), FIELD(Unfinished, account), FIELD(Unfinished, ref),
    FIELD(Unfinished, left_on), FIELD(Unfinished, typed, .items = &TYPED_SCHEMA));

static const Schema KEPT_SCHEMA = SCHEMA_OF(Kept, FIELD(Kept, forms, .items = &UNFINISHED_SCHEMA));

static const char *setting_name(const App *app, Arena *arena) {
    return arena_format(arena, "unfinished forms of %s", text_or(app->session.user, ""));
}

UnfinishedForms unfinished_forms(App *app, Arena *arena) {
    const Kept *kept =
        store_setting_record(app->store, arena, setting_name(app, arena), &KEPT_SCHEMA);
    UnfinishedForms forms = {0};
    for (int i = 0; kept && i < kept->forms.count; i++)
        if (days_between(kept->forms.items[i].left_on, app->today) <= KEPT_DAYS)
            LIST_PUSH(arena, forms, kept->forms.items[i]);
    return forms;
}

static bool is_of(const Unfinished *unfinished, const char *title, const char *account) {
    return text_equal(unfinished->title, title) && text_equal(unfinished->account, account);
}

const Unfinished *unfinished_find(App *app, Arena *arena, const Form *form, const char *account) {
    UnfinishedForms forms = unfinished_forms(app, arena);
    EACH (unfinished, forms)
        if (is_of(unfinished, form->spec->title, account) && text_equal(unfinished->ref, form->ref))
            return unfinished;
    return NULL;
}

/* Puts it in the place of any for the same form and account. With no typing, it only removes. */
static bool replace(App *app, Arena *arena, Unfinished newest) {
    UnfinishedForms forms = unfinished_forms(app, arena);
    Kept kept = {0};
    if (newest.typed.count)
        LIST_PUSH(arena, kept.forms, newest);
    EACH (unfinished, forms)
        if (!is_of(unfinished, newest.title, newest.account) && kept.forms.count < KEPT_MAX)
            LIST_PUSH(arena, kept.forms, *unfinished);
    return store_set_setting_record(app->store, setting_name(app, arena), &KEPT_SCHEMA, &kept,
                                    &app->message);
}

/* A command that conceals has secrets, whether or not its form says which. */
bool unfinished_keep(App *app, const Form *form, const char *account) {
    Arena arena = {0};
    Unfinished unfinished = {form->spec->title, account, form->ref, app->today};
    for (int i = 0; form->spec->inputs[i].label && !form->spec->type->conceal; i++) {
        if (!form->edited[i] || form->spec->inputs[i].secret || !form->editors[i].text[0])
            continue;
        char *text = arena_string(&arena, form->editors[i].text);
        text_mask_cards(text);
        LIST_PUSH(&arena, unfinished.typed, (Typed){form->spec->inputs[i].label, text});
    }
    bool kept = app->session.user && unfinished.typed.count && replace(app, &arena, unfinished);
    arena_finish(&arena);
    return kept;
}

void unfinished_drop(App *app, const char *title, const char *account) {
    Arena arena = {0};
    replace(app, &arena, (Unfinished){title, account});
    arena_finish(&arena);
}

void unfinished_restore(Form *form, const Unfinished *unfinished) {
    EACH (typed, unfinished->typed) {
        for (int i = 0; form->spec->inputs[i].label; i++) {
            if (!text_equal(form->spec->inputs[i].label, typed->label))
                continue;
            editor_set(&form->editors[i], text_or(typed->text, ""));
            form->edited[i] = form->touched = true;
            form->focus = i;
        }
    }
}

const FormSpec *unfinished_spec(const App *app, const Unfinished *unfinished) {
    EACH (action, app->actions)
        if (action->form && text_equal(action->form->title, unfinished->title))
            return action->form;
    return NULL;
}

void unfinished_resume(App *app, const Unfinished *unfinished) {
    unfinished_restore(
        form_open(app, unfinished_spec(app, unfinished), unfinished->account, unfinished->ref),
        unfinished);
}
