/* What a key does to the input that has the focus. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "screens/forms/form.h"

static bool move_focus(Form *form, const Reading *reading, int step) {
    for (int tried = 0; tried < INPUTS_MAX; tried++) {
        form->focus = (form->focus + step + INPUTS_MAX) % INPUTS_MAX;
        if (reading->inputs[form->focus].shown)
            break;
    }
    form->typed_ahead[0] = '\0';
    return true;
}

/* The shortest name that starts with the letters, or NULL. */
static const char *spelled(Names names, const char *letters) {
    const char *best = NULL;
    EACH (name, names)
        if (strncasecmp(*name, letters, strlen(letters)) == 0 &&
            (!best || strlen(*name) < strlen(best)))
            best = *name;
    return best;
}

/* The arrows and the space bar go through the names. Letters spell one out, and a letter that
 * cannot go on with the spelling goes to the next name that starts with it. */
static bool choice_key(Form *form, Names names, Key key) {
    Editor *editor = &form->editors[form->focus];
    bool is_letter = key > ' ' && key < 0x7f;
    size_t typed = strlen(form->typed_ahead);
    if (is_letter && typed && typed < TYPED_AHEAD_BYTES - 1) {
        memcpy(form->typed_ahead + typed, (char[]){(char)key, '\0'}, 2);
        const char *name = spelled(names, form->typed_ahead);
        if (name) {
            editor_set(editor, name);
            return true;
        }
    }
    memcpy(form->typed_ahead, (char[]){(char)(is_letter ? key : 0), '\0'}, 2);
    int at = 0;
    while (at < names.count - 1 && !text_equal(names.items[at], editor->text))
        at++;
    for (int step = 1; step <= names.count; step++) {
        const char *name =
            names.items[(at + (key == PRESS_LEFT ? names.count - step : step)) % names.count];
        if (key == PRESS_LEFT || key == PRESS_RIGHT || key == ' ' ||
            (is_letter && tolower((unsigned char)*name) == tolower(key))) {
            editor_set(editor, name);
            return true;
        }
    }
    return false;
}

/* Once the rep has typed a value of their own, the arrows move in it. */
static bool suggestion_key(Form *form, Key key) {
    Editor *editor = &form->editors[form->focus];
    const char *texts[SUGGESTIONS_MAX];
    int count = 0;
    int at = -1;
    if ((key != PRESS_LEFT && key != PRESS_RIGHT) || (editor->text[0] && !editor->fresh))
        return false;
    for (int i = 0; i < form->suggestion_count; i++) {
        if (form->suggestions[i].input != form->focus)
            continue;
        at = text_equal(form->suggestions[i].text.text, editor->text) ? count : at;
        texts[count++] = form->suggestions[i].text.text;
    }
    if (!count)
        return false;
    editor_set(editor, texts[key == PRESS_RIGHT ? (at + 1) % count : (at > 0 ? at : count) - 1]);
    editor->fresh = true;
    return true;
}

bool input_key(Form *form, const Reading *reading, Key key) {
    const InputState *input = &reading->inputs[form->focus];
    for (int i = 0; key & PRESS_CLICK && i < INPUTS_MAX; i++)
        if (reading->inputs[i].shown && reading->inputs[i].row == click_row(key) &&
            reading->inputs[i].column <= click_column(key))
            form->focus = i;
    if (key == PRESS_TAB || key == PRESS_DOWN)
        return move_focus(form, reading, 1);
    if (key == PRESS_BACK_TAB || key == PRESS_UP)
        return move_focus(form, reading, -1);
    if (key & PRESS_CLICK || !input->shown)
        return false;
    bool taken = input->names.count
                     ? choice_key(form, input->names, key)
                     : suggestion_key(form, key) || editor_key(&form->editors[form->focus], key);
    form->touched |= taken;
    form->edited[form->focus] |= taken;
    return taken;
}
