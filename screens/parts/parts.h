#pragma once

/* Pieces that several screens show. */

#include "screens/frame/app.h"

/* why.c */

/* Opens a page of checks, each with its rule in plain words. */
void why_open(App *app, const char *account, const char *title, const Reply *reply);
/* Explains one line of an account's history, which is found by its place there. */
void why_open_history(App *app, const char *account, int place);

/* parts.c */

/* The line that names the account and its customer. It must be open. */
void show_identity(Page *page, const Account *account);
/* Each check with its mark and clause; with `explained`, also its rule's summary. */
void show_checks(Page *page, Checks checks, bool explained);
void show_rule(Page *page, const RuleBook *book, RuleId id);
void show_lines(Page *page, ShownLines lines);
/* A label, and an amount in the money column. */
void show_amount(Page *page, Style style, const char *label, Money amount);
/* Usage a day, to a tenth. */
Label daily_usage(Exact usage, int days);
/* A text box, with the cursor if it has the focus. */
void show_editor(Page *page, int column, int width, const Editor *editor, bool focused);
/* A box of at least `rows` rows, whose text wraps and may have line breaks. It adds all rows but
 * the first. */
void show_text_area(Page *page, int column, int rows, const Editor *editor, bool focused);
/* A caller's question, and its answer beside it. */
void show_answer(Page *page, const char *question, Style style, const char *format, ...)
    PRINTF_LIKE(4);

/* A box that narrows a list, kept in the view's state, and a Screen's `key` for it. */
const Editor *show_filter(View *view, Page *page, const char *label);
bool filter_key(App *app, View *view, Key pressed);

/* figures.c */

/* What a reply comes to, in one sentence that can be read to the customer; may be NULL. */
const char *figures_sentence(Arena *arena, const Reply *reply);
/* Its schedule, months or lines. */
void show_figures(Page *page, const Reply *reply);
/* Each field that is set, as a row. */
void show_record(Page *page, const Schema *schema, const void *record);

/* speech.c */

/* Words for the rep to say; NULL shows nothing. */
void show_say(Page *page, const char *words);
/* What to say of a quote or a refusal, if there is anything. */
void show_speech(Page *page, Language language, const Command *command, const Reply *reply);
/* Such as "May 28", or "28 de mayo". */
Label spoken_date(Date date, Language language);
