/* A form's inputs on the page. */
#include <string.h>

#include "screens/forms/form.h"

enum { LABEL_WIDTH = 15 };

static void show_box(Page *page, const Input *input, const Editor *editor, int column, int width,
                     bool focused) {
    Editor stars = {0};
    for (int i = 0; input->secret && i < text_width(editor->text); i++)
        editor_key(&stars, '*');
    if (input->lines) {
        show_text_area(page, column, input->lines, editor, focused);
        return;
    }
    show_editor(page, column, width, input->secret ? &stars : editor, focused);
    if (!editor->text[0] && input->hint)
        page_text(page, column, width, STYLE_DIM, "%s", input->hint);
}

/* "money-order" as "money order". */
static const char *in_words(Arena *arena, const char *name) {
    char *words = arena_string(arena, name);
    for (char *at = words; (at = strchr(at, '-')) != NULL; at++)
        *at = at == words + 1 ? '-' : ' ';
    return words;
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
                  !editor->text[0] ? text_or(input->hint, "none")
                  : input->offers  ? editor->text
                                   : in_words(page->arena, editor->text));
        return;
    }
    show_box(page, input, editor, column, width, focused);
}

static void show_suggestions(Page *page, const Form *form, int index) {
    int column = 0;
    for (int i = 0; i < form->suggestion_count; i++) {
        const Suggestion *suggestion = &form->suggestions[i];
        if (suggestion->input != index)
            continue;
        const char *text =
            arena_format(page->arena, "%s %s", suggestion->text.text, suggestion->meaning.text);
        if (!column || column + text_width(text) >= page->width) {
            page_row(page);
            if (!column && form->focus == index)
                page_text(page, 1, 0, STYLE_KEY, "←→");
            column = 4;
        }
        bool chosen = text_equal(suggestion->text.text, form->editors[index].text);
        column = page_text(page, column, 0, chosen ? STYLE_BOLD : STYLE_DIM, "%s", text) + 3;
    }
}

/* The suggestions and faults of the inputs on that row. */
static void show_under(Page *page, const Form *form, const Reading *reading, int row) {
    for (int i = 0; form->spec->inputs[i].label; i++) {
        const InputState *state = &reading->inputs[i];
        if (!state->shown || state->row != row)
            continue;
        show_suggestions(page, form, i);
        if (!state->fault)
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
    int row = -1;
    for (int i = 0; form->spec->inputs[i].label; i++) {
        InputState *state = &reading->inputs[i];
        bool wide = form->spec->inputs[i].wide || form->spec->inputs[i].lines;
        if (!state->shown)
            continue;
        left |= wide;
        if (left) {
            show_under(page, form, reading, row);
            page_row(page);
        }
        state->row = row = page->rows.count - 1;
        state->column = left ? 1 : half + 1;
        show_input(page, form, state, i, state->column, wide ? page->width - 2 : half - 2);
        left = wide || !left;
    }
    show_under(page, form, reading, row);
}
