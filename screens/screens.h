#pragma once

/* The desk. It takes keys and fills a canvas, and never touches the terminal itself.
 *
 *   frame/    the stack of views, pages of rows, the session and the call in hand
 *   parts/    pieces that several screens show
 *   forms/    the one form screen
 *   actions/  the table of what a user can ask for
 *   the rest  one folder for each thing that a user does, with its screens, its forms and its
 *             rows of the action table
 *   shell/    this header's functions: taking keys, and drawing the header and the key bar
 */

#include "db/db.h"
#include "tui/tui.h"

typedef struct App App;

/* How the cache stands with its centre. */
typedef struct {
    enum { LINK_NONE, LINK_STARTING, LINK_ONLINE, LINK_OFFLINE } state;
    int64_t level_at; /* seconds since 1970; 0: never */
    int64_t behind;   /* entries */
    Error error;
} Link;

/* Opens on the search box, or in a live store on the sign-in. `user` is who to offer. */
App *app_create(Store *store, const char *user);
void app_destroy(App *app);
/* False once the user has quit. */
bool app_key(App *app, Key key);
/* Reads what the top screen needs, if a key, the size or the store has changed it. */
void app_prepare(App *app, int columns);
/* Does no I/O. */
void app_draw(App *app, Canvas *canvas);
/* Records who looked at what, and keeps unfinished forms, if the user has paused and it would mean
 * no waiting. */
void app_rest(App *app);
/* When it next has something to do if no key is pressed, in seconds since 1970; 0: never. */
int64_t app_wakes_at(const App *app);
void app_set_link(App *app, const Link *link);
/* How the desk is seen during long work, such as loading a file. `show` draws it, and returns a key
 * if one has been pressed, without waiting. */
void app_set_display(App *app, Key (*show)(void *context), void *context);
/* Whether there is something new to send, since this was last asked. */
bool app_wants_sync(App *app);

typedef struct {
    const char *keys;
    const char *title;
} KeyHelp;

typedef LIST(KeyHelp) KeyHelps;

/* Every action that has a key, in the menu's order. */
KeyHelps desk_keys(Arena *arena);
