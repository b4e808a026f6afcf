#pragma once

/* The running desk: its state, and its stack of views. */

#include "formats/formats.h"
#include "screens/frame/call.h"
#include "screens/frame/links.h"
#include "screens/frame/session.h"

enum {
    VIEWS_MAX = 16,
    RECENT_MAX = 5,
    LOOKS_MAX = 256,
    SPOTS_MAX = 32,
    COLUMNS_MIN = 80,
    ROWS_MIN = 24
};

/* A key that is named on the screen, where a click presses it. */
typedef struct {
    int row;
    int from;
    int to;
    Key key;
} KeySpot;

struct App {
    Store *store;
    Arena arena; /* lasts as long as the desk */
    Actions actions;
    Session session; /* has no user until someone has signed in */
    Session lender;  /* whose terminal it is, while a supervisor decides one request at it */
    int lent_at_depth;
    int64_t last_key_at;
    char looks[LOOKS_MAX][IDENTIFIER_BYTES_MAX + 1]; /* accounts opened, and not yet recorded */
    int look_count;
    CallInHand call;
    KeySpot spots[SPOTS_MAX]; /* as last drawn */
    int spot_count;
    char receipt[IDENTIFIER_BYTES_MAX + 1]; /* the last one given */
    Link link;
    Key (*show)(void *context); /* may be NULL */
    void *show_context;
    Date today;
    int pending; /* commands, and below, answers from the centre that have not been seen */
    int surprises;
    View views[VIEWS_MAX];
    int depth;
    int width;
    bool stale;
    bool unkept; /* a form has typing that is not stored yet */
    bool wants_sync;
    bool quit;
    Error message; /* shown until the next key; it has a code if it is bad news */
    char recent[RECENT_MAX][IDENTIFIER_BYTES_MAX + 1];
};

/* The view on screen. There is always one. */
View *app_top(App *app);
/* Opens a screen over the present one. `account` may be NULL. */
View *app_open(App *app, const Screen *screen, const char *account, int number);
/* The same, for a screen whose state is already in `arena`, which the view takes over. */
View *app_open_with(App *app, const Screen *screen, const char *account, Arena arena, void *state);
void app_back(App *app);
/* Closes every screen. */
void app_clear(App *app);
/* Has every open screen store what it keeps. */
void app_keep(App *app);
/* In the middle of long work, builds the top screen again and shows it. False if the user wants the
 * work stopped. */
bool app_keep_working(App *app);
void app_say(App *app, const char *format, ...) PRINTF_LIKE(2);

/* The view's account as of today. If it cannot be read, the page says so and this is false. */
bool app_account(App *app, View *view, Page *page, Outcome *account);
/* What the command would do now. If the store fails, the reply is invalid and says why. */
Reply app_preview(App *app, Arena *arena, Command command);
const RuleBook *app_book(const App *app, const Account *account);
