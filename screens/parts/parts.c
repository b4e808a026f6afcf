/* Pieces that several screens have. */
#include <ctype.h>
#include <string.h>

#include "screens/parts/parts.h"

enum { CLAUSE_WIDTH = 19, MONEY_END = 79, WORKING_END = 65, ANSWER_AT = 20 };

void show_identity(Page *page, const Account *account) {
    const char *class = account_class_name(account);
    const char *kind = arena_format(page->arena, "%c%s · %s", toupper(*class), class + 1,
                                    account->meters.items[0].rate);
    int kind_width = text_width(kind) < page->width / 3 ? text_width(kind) : page->width / 3;
    int kind_at = page->width - 1 - kind_width;
    page_row(page);
    int column = page_text(page, 1, 20, STYLE_BOLD, "%s", account->number) + 2;
    column =
        page_text(page, column, kind_at - column - 12, STYLE_BOLD, "%s", account->contact.name) + 2;
    page_text(page, column, kind_at - column - 1, STYLE_PLAIN, "%s", account->contact.address);
    page_text(page, kind_at, 0, STYLE_DIM, "%s", kind);
}

static void show_check(Page *page, const Check *check, bool explained) {
    bool warns = check->status == STATUS_DONE && check->code;
    Style style = warns                                    ? STYLE_CAUTION
                  : check->status == STATUS_DONE           ? STYLE_GOOD
                  : check->status == STATUS_NEEDS_APPROVAL ? STYLE_CAUTION
                                                           : STYLE_ALERT;
    const char *clause =
        arena_format(page->arena, "%s%s", text_or(check->clause, ""), check->confirm ? "†" : "");
    int clause_width = text_width(clause) < CLAUSE_WIDTH ? text_width(clause) : CLAUSE_WIDTH;
    page_row(page);
    page_text(page, 1, 1, style, "%s",
              warns                    ? "!"
              : style == STYLE_GOOD    ? "✓"
              : style == STYLE_CAUTION ? "?"
                                       : "✗");
    page_text(page, page->width - 1 - clause_width, 0, STYLE_DIM, "%s", clause);
    page_wrap(page, 3, page->width - 5 - clause_width, style == STYLE_GOOD ? STYLE_PLAIN : style,
              "%s", check->text);
    if (explained && check->summary) {
        page_row(page);
        page_wrap(page, 5, 0, STYLE_DIM, "%s", check->summary);
    }
}

static void show_dagger_note(Page *page) {
    page_line(page, STYLE_DIM, "† Not in the tariff: a default that the utility must confirm.");
}

/* What stands in the way comes first. */
void show_checks(Page *page, Checks checks, bool explained) {
    bool confirm = false;
    for (Status status = STATUS_INVALID; status >= STATUS_DONE; status--) {
        EACH (check, checks) {
            if (check->status == status)
                show_check(page, check, explained);
            confirm |= check->confirm;
        }
    }
    if (confirm)
        show_dagger_note(page);
}

void show_rule(Page *page, const RuleBook *book, RuleId id) {
    const WrittenRule *rule = book->rules[id].written;
    if (!rule)
        return;
    page_row(page);
    page_text(page, 1, CLAUSE_WIDTH, STYLE_DIM, "%s", rule->clause);
    page_wrap(page, CLAUSE_WIDTH + 2, 0, STYLE_PLAIN, "%s%s%s%s", rule->summary,
              rule->value ? " Set to: " : "", text_or(rule->value, ""),
              rule->confirm ? " († to be confirmed)" : "");
}

void show_amount(Page *page, Style style, const char *label, Money amount) {
    page_row(page);
    page_text(page, 3, WORKING_END - 3, style, "%s", label);
    page_right(page, MONEY_END, style, "%s", money_figure(amount).text);
}

void show_lines(Page *page, ShownLines lines) {
    EACH (line, lines) {
        const char *working = text_or(line->working, "");
        int room = WORKING_END - 4 - text_width(working);
        page_row(page);
        page_right(page, WORKING_END, STYLE_DIM, "%s", working);
        page_right(page, MONEY_END, STYLE_PLAIN, "%s", money_figure(line->amount).text);
        page_wrap(page, 3, room > 12 ? room : 12, STYLE_PLAIN, "%s", line->text);
    }
}

Label daily_usage(Exact usage, int days) {
    return quantity_label(
        (Quantity){exact_to_whole_quantity(exact_scale(usage, 10, days ? days : 1)).milli / 10});
}

void show_editor(Page *page, int column, int width, const Editor *editor, bool focused) {
    int cursor;
    const char *window = editor_window(editor, width, &cursor);
    page_fill(page, column, width, STYLE_FIELD, " ");
    page_text(page, column, width, focused && editor->fresh ? STYLE_SELECTED : STYLE_FIELD, "%s",
              focused ? window : editor->text);
    if (focused) {
        page->cursor_row = page->rows.count - 1;
        page->cursor_column = column + cursor;
    }
}

void show_text_area(Page *page, int column, int rows, const Editor *editor, bool focused) {
    int width = page->width - 1 - column;
    const char *cursor = editor->text + editor->cursor;
    const char *rest = editor->text;
    for (int row = 0; rest || row < rows; row++) {
        if (row)
            page_row(page);
        page_fill(page, column, width, STYLE_FIELD, " ");
        if (!rest)
            continue;
        char *line = arena_text(page->arena, rest, strcspn(rest, "\n"));
        size_t length = text_line_length(line, width - 1);
        line[length] = '\0';
        page_text(page, column, width, STYLE_FIELD, "%s", line);
        if (focused && cursor >= rest && cursor <= rest + length) {
            page->cursor_row = page->rows.count - 1;
            page->cursor_column =
                column + text_width(arena_text(page->arena, rest, (size_t)(cursor - rest)));
        }
        rest += length;
        rest = *rest ? rest + (*rest == '\n' || *rest == ' ') : NULL;
    }
}

void show_answer(Page *page, const char *question, Style style, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(page->arena, format, arguments);
    va_end(arguments);
    page_row(page);
    page_text(page, 1, ANSWER_AT - 2, STYLE_DIM, "%s", question);
    page_wrap(page, ANSWER_AT, 0, style, "%s", text);
}

const Editor *show_filter(View *view, Page *page, const char *label) {
    if (!view->state)
        view->state = ARENA_NEW(&view->arena, Editor);
    page_row(page);
    page_text(page, 1, 0, STYLE_BOLD, "%s", label);
    show_editor(page, 7, page->width - 8, view->state, true);
    return view->state;
}

bool filter_key(App *app, View *view, Key pressed) {
    (void)app;
    if (!editor_key(view->state, pressed))
        return false;
    view->place = (Place){0};
    return true;
}
