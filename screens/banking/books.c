/* The accountant's reports, a month at a time. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "screens/banking/banking.h"

enum { ROWS_SHOWN = 2000, COLUMN_WIDTH_MAX = 34, COLUMN_GAP = 2 };

/* A report reads the whole journal, so it is kept until another month is asked for. */
typedef struct {
    int months_back;
    int first_column;
    bool is_read;
    BookSheet sheet;
} State;

const char *saved_file_path(Arena *arena, const char *name) {
    const char *folder = getenv("METERDESK_DOCUMENTS");
    return arena_format(arena, "%s/%s", folder && *folder ? folder : ".", name);
}

static const char *cell_of(Arena *arena, const BookSheet *sheet, const Field *field, int row) {
    if (row < 0)
        return text_as_words(arena, field->name);
    if (row < sheet->rows.count)
        return text_or(field_text(arena, field, book_sheet_row(sheet, row)), "");
    if (field->kind != FIELD_MONEY)
        return field == sheet->columns->fields ? "Total" : "";
    Money total = book_sheet_total(sheet, field->name);
    return arena_string(arena, decimal_label(total.cents, MONEY_PLACES, MONEY_PLACES).text);
}

/* Row -1 is the headings, and the one after the last is the totals. */
static void show_row(Page *page, const State *state, const int *widths, int row, Style style) {
    const Schema *columns = state->sheet.columns;
    int at = 1;
    page_row(page);
    for (int i = state->first_column; i < columns->count && at + widths[i] < page->width; i++) {
        const Field *field = &columns->fields[i];
        const char *cell = cell_of(page->arena, &state->sheet, field, row);
        if (field->kind == FIELD_MONEY || field->kind == FIELD_QUANTITY)
            page_right(page, at + widths[i], style, "%s", cell);
        else
            page_text(page, at, widths[i], style, "%s", cell);
        at += widths[i] + COLUMN_GAP;
    }
}

static void show_sheet(Page *page, const State *state, bool adds_up) {
    const BookSheet *sheet = &state->sheet;
    int shown = sheet->rows.count < ROWS_SHOWN ? sheet->rows.count : ROWS_SHOWN;
    int *widths = ARENA_ARRAY(page->arena, int, sheet->columns->count);
    for (int i = 0; i < sheet->columns->count; i++) {
        for (int row = -1; row <= shown; row++) {
            int width = text_width(cell_of(page->arena, sheet, &sheet->columns->fields[i],
                                           row < shown ? row : sheet->rows.count));
            widths[i] = width > widths[i] ? width : widths[i];
        }
        widths[i] = widths[i] < COLUMN_WIDTH_MAX ? widths[i] : COLUMN_WIDTH_MAX;
    }
    show_row(page, state, widths, -1, STYLE_DIM);
    if (adds_up)
        show_row(page, state, widths, sheet->rows.count, STYLE_BOLD);
    page_pin(page);
    for (int row = 0; row < shown; row++)
        show_row(page, state, widths, row, STYLE_PLAIN);
    if (shown < sheet->rows.count)
        page_line(page, STYLE_DIM, "And %d more, which f saves too.", sheet->rows.count - shown);
}

static void build_sheet(App *app, View *view, Page *page) {
    State *state = view->state = view->state ? view->state : ARENA_NEW(&view->arena, State);
    const BookSheet *sheet = &state->sheet;
    const BookReportAbout *about = book_report_about((BookReport)view->number);
    Date from = date_add_months(date_month_start(app->today), -state->months_back);
    Date to = date_earliest(date_add_days(date_add_months(from, 1), -1), app->today);
    page->hints = "←→|other columns|<|earlier|>|later|f|save CSV|Esc|back";
    state->is_read =
        state->is_read || store_book_report(app->store, &view->arena, (BookReport)view->number,
                                            from, to, &state->sheet, &app->message);
    if (!state->is_read)
        return;
    page_rule(page,
              about->covers == OF_NOW
                  ? about->title
                  : arena_format(page->arena, "%s, %s%s%s%s", about->title,
                                 date_is_set(sheet->from) ? date_short(from).text : "",
                                 date_is_set(sheet->from) ? " to " : "", DAY(to),
                                 books_close_of(store_catalog(app->store), to) ? " (closed)" : ""));
    show_sheet(page, state, about->adds_up);
}

static void save(App *app, Arena *arena, const BookSheet *sheet) {
    const char *path = saved_file_path(
        arena, arena_format(arena, "%s-%s.csv", book_report_about(sheet->report)->name,
                            date_iso(date_or(sheet->to, app->today)).text));
    FILE *file = fopen(path, "we");
    bool saved = file != NULL;
    if (file) {
        book_sheet_write(file, sheet);
        saved = !ferror(file);
        saved = fclose(file) == 0 && saved;
    }
    if (saved)
        app_say(app, "Saved as %s", path);
    else
        (void)FAIL(&app->message, ERROR_STORE, "cannot write %s: %s", path, strerror(errno));
}

static bool sheet_key(App *app, View *view, Key pressed) {
    State *state = view->state;
    if (!state || !state->is_read)
        return false;
    if (pressed == PRESS_RIGHT)
        state->first_column += state->first_column + 1 < state->sheet.columns->count;
    else if (pressed == PRESS_LEFT)
        state->first_column -= state->first_column > 0;
    else if (pressed == '<' || pressed == '>')
        *state = (State){state->months_back + (pressed == '<' ? 1 : -(state->months_back > 0))};
    else if (pressed == 'f')
        save(app, &view->scratch, &state->sheet);
    else
        return false;
    return true;
}

static const Screen SHEET_SCREEN = {"< and > go to earlier and later months, and Left and Right to "
                                    "columns that do not fit. f saves "
                                    "all of it as CSV. `meterdesk report` gives it for any dates.",
                                    build_sheet, sheet_key};

static void sheet_open(App *app, const Choice *choice) {
    app_open(app, &SHEET_SCREEN, NULL, choice->number);
}

static void build_list(App *app, View *view, Page *page) {
    Date open_from = books_open_from(store_catalog(app->store));
    (void)view;
    page_rule(page, date_is_set(open_from)
                        ? arena_format(page->arena, "The books, closed through %s",
                                       DAY(date_add_days(open_from, -1)))
                        : "The books: no month is closed");
    for (BookReport report = 1; report < BOOK_END; report++) {
        page_line(page, STYLE_PLAIN, "%s", book_report_about(report)->title);
        page_choice(page, (Choice){sheet_open, .number = (int)report});
    }
    page->hints = "Enter|open|Esc|back";
}

const Screen BOOKS_SCREEN = {"The accountant's reports. Enter opens one, for this month.",
                             build_list};
