/* The drafts that are due, and writing their file. */
#include "screens/banking/banking.h"

static void build(App *app, View *view, Page *page) {
    DraftRun run;
    Money total = NO_MONEY;
    (void)view;
    page->hints = "f|write the file|Esc|back";
    if (!store_drafts_due(app->store, page->arena, NO_DATE, &run, &app->message))
        return;
    EACH (draft, run.drafts)
        total = money_add(total, draft->entry.amount);
    page_rule(page, arena_format(page->arena, "Drafts for %s: %d, for %s", DAY(run.effective),
                                 run.drafts.count, USD(total)));
    page_pin(page);
    EACH (sentence, run.passed_over)
        page_line(page, STYLE_ALERT, "%s", *sentence);
    EACH (draft, run.drafts) {
        page_row(page);
        page_text(page, 1, 14, STYLE_PLAIN, "%s", draft->account);
        page_text(page, 16, 32, STYLE_PLAIN, "%s", draft->name);
        page_text(page, 50, 8, STYLE_DIM, "%s", draft_words(&draft->entry));
        page_right(page, 72, STYLE_PLAIN, "%s", USD(draft->entry.amount));
    }
}

static bool key(App *app, View *view, Key pressed) {
    Arena *arena = &view->scratch;
    DraftRun run;
    if (pressed != 'f')
        return false;
    const char *path =
        saved_file_path(arena, arena_format(arena, "drafts-%d.ach",
                                            store_catalog(app->store)->draft_files.count + 1));
    if (!store_send_drafts(app->store, arena, &app->session, NO_DATE, path, &run, &app->message))
        return true;
    if (run.passed_over.count)
        app_say(app, "%s%s", run.file ? "Saved, but " : "", run.passed_over.items[0]);
    else if (run.file)
        app_say(app, "Saved as %s. Send it to the bank today.", path);
    else
        app_say(app, "Nothing is due, so no file is written.");
    return true;
}

const Screen DRAFTS_SCREEN = {
    "The drafts that are due by the next banking day. f records them and writes their file, which "
    "only the center can do. They then post by themselves, so the file must be sent.",
    build, key};
