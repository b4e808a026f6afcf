/* How this desk stands with the centre. */
#include <inttypes.h>

#include "screens/parts/parts.h"

static const char *age(App *app, Arena *arena, int64_t at) {
    int64_t seconds = store_now(app->store) - at;
    if (seconds < 120)
        return arena_format(arena, "%" PRId64 " s ago", seconds < 0 ? 0 : seconds);
    return seconds < 7200 ? arena_format(arena, "%" PRId64 " min ago", seconds / 60)
                          : arena_format(arena, "%" PRId64 " h ago", seconds / 3600);
}

static void open_account(App *app, const Choice *choice) {
    if (choice->account)
        account_open(app, choice->account);
}

static void show_rows(App *app, Page *page, const char *title, OutboxRows rows) {
    page_rule(page, arena_format(page->arena, "%s: %d", title, rows.count));
    EACH (row, rows) {
        page_row(page);
        page_choice(page, (Choice){open_account, .account = row->account});
        page_text(page, 1, 15, STYLE_PLAIN, "%s", row->serial);
        page_text(page, 17, 12, STYLE_PLAIN, "%s", text_or(row->account, ""));
        page_text(page, 30, 0, STYLE_BOLD, "%s", command_words(page->arena, row->command));
        page_right(page, page->width - 1, STYLE_DIM, "%s", age(app, page->arena, row->at));
        if (row->text) {
            page_row(page);
            page_wrap(page, 17, 0, STYLE_ALERT, "%s", row->text);
        }
    }
}

static void build(App *app, View *view, Page *page) {
    (void)view;
    Arena *arena = page->arena;
    const Link *link = &app->link;
    OutboxRows pending = {0};
    OutboxRows surprises = {0};
    if (!store_is_desk(app->store)) {
        page_line(page, STYLE_PLAIN,
                  "This store is not a desk's cache, so it has nothing to send.");
        return;
    }
    page_line(page, STYLE_BOLD, "Desk %s, of the center at %s",
              text_or(store_setting(app->store, arena, "desk-name"), ""),
              text_or(store_setting(app->store, arena, "centre-url"), ""));
    if (link->level_at)
        page_line(page, STYLE_PLAIN, "Last in sync with the center %s.",
                  age(app, arena, link->level_at));
    if (link->behind)
        page_line(page, STYLE_PLAIN, "%" PRId64 " entries are still to come.", link->behind);
    if (link->state == LINK_OFFLINE)
        page_line(page, STYLE_ALERT,
                  "Offline, and trying again: %s. Your work is kept here until then.",
                  link->error.message);
    if (store_surprises(app->store, arena, &surprises, &app->message) && surprises.count)
        show_rows(app, page, "The center answered differently: tell the customer", surprises);
    if (store_outbox(app->store, arena, NULL, &pending, &app->message))
        show_rows(app, page, "Waiting to be sent", pending);
    page->hints = surprises.count ? "x|mark as seen|y|try now|Enter|open the account|Esc|back"
                                  : "y|try now|Enter|open the account|Esc|back";
}

static bool key(App *app, View *view, Key pressed) {
    (void)view;
    if (pressed == 'x')
        store_clear_surprises(app->store, &app->message);
    app->wants_sync |= pressed == 'y';
    return pressed == 'x' || pressed == 'y';
}

const Screen SYNC_SCREEN = {
    "What has yet to reach the center, and anything that the center decided otherwise than this "
    "desk did. "
    "Payments always post. A changed answer is also in the supervisor's queue.",
    build, key};
