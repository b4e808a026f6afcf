/* The strip under the name: whom the rep may speak to, in what language, and whether the caller has
 * been verified. */
#include "screens/account/account.h"

static const char *who_may_speak(Arena *arena, const Account *account) {
    const Profile *profile = account->tenancy.profile;
    if (!profile || !profile->speakers.count)
        return "the account holder only";
    const char *names = "the holder";
    EACH (speaker, profile->speakers)
        names = speaker->relation
                    ? arena_format(arena, "%s, %s (%s)", names, speaker->name, speaker->relation)
                    : arena_format(arena, "%s, %s", names, speaker->name);
    return names;
}

void show_caller(App *app, Page *page, const Outcome *view) {
    const Account *account = view->account;
    bool spanish = caller_language(account) == LANGUAGE_SPANISH;
    page_row(page);
    int column;
    if (app->call.verified && text_equal(app->call.account, account->number))
        column = page_text(page, 1, 0, STYLE_GOOD, "✓ Verified");
    else if (account_has_pin(account))
        column = page_text(page, 1, 0, STYLE_CAUTION, "PIN not checked (k)");
    else
        column = page_text(page, 1, 0, STYLE_PLAIN, "Not verified (k)");
    column = page_text(page, column, 0, STYLE_DIM, " · ");
    column = page_text(page, column, 0, spanish ? STYLE_CAUTION : STYLE_PLAIN, "%s",
                       spanish ? "Español" : "English");
    column = page_text(page, column, 0, STYLE_DIM, " · Speak to ");
    page_wrap(page, column, 0, STYLE_PLAIN, "%s", who_may_speak(page->arena, account));
}
