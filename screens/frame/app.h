#pragma once

/* What the screens share. */

#include "formats/formats.h"
#include "screens/frame/actions.h"
#include "screens/frame/page.h"

typedef struct View View;

/* A screen. Its page is built afresh whenever anything may have changed. */
struct Screen {
    const char *help; /* what it is for, and its own keys */
    void (*build)(App *app, View *view, Page *page);
    bool (*key)(App *app, View *view, Key key); /* may be NULL; false if the key is not its own */
    bool types;                                 /* letters are text here, and not actions */
    /* On a wide terminal, builds a second page beside the first; may be NULL. */
    void (*beside)(App *app, View *view, Page *page);
    /* Stores what the user would be sorry to lose, as the view closes or rests; may be NULL. */
    void (*keep)(App *app, View *view);
    CallReason reason; /* of a call on which it is looked at and nothing is done; may be unset */
};

struct View {
    const Screen *screen;
    Arena arena;   /* lasts as long as the view */
    Arena scratch; /* the page's */
    const char *account;
    int number; /* of the bill or the like that it shows */
    void *state;
    Page page;
    Place place;
    Page side;
    Editor filter;
    bool filtering; /* keys go to the filter */
    int sort;       /* 0: as built; 1: reversed; otherwise the column */
};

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

/* The call in hand. */
typedef struct {
    char account[IDENTIFIER_BYTES_MAX + 1]; /* empty: none yet */
    bool verified;
    CallReason reason;     /* going by what has been done; unset: nothing has */
    CallReason looked_for; /* likewise, by what has been looked at */
    Editor done;           /* a line for each thing, as the start of a note */
} CallInHand;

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

/* call.c */

/* Makes the account the call's. On another than before, the call starts afresh. */
void call_turn_to(App *app, const char *account);
/* Adds a line to what has been done on the account. The first reason given stands. */
void call_add(App *app, const char *account, CallReason reason, const char *line);
/* The language that the customer prefers. */
Language caller_language(const Account *account);

/* lists.c */

void list_arrange(View *view);
void list_filter(App *app);
void list_sort(App *app);
/* False if the key is not the filter's. */
bool list_key(View *view, Key key);

/* session.c */

const User *app_user(const App *app);
void app_note_look(App *app, const char *account);
/* The borrower is the user until the screens opened from now on have closed. */
void app_lend(App *app, const Session *borrower);
void app_take_back(App *app);
void app_sign_out(App *app);
/* If no key is pressed; 0: never. */
int64_t app_locks_at(const App *app);

extern const Screen SIGN_IN_SCREEN;
extern const Screen FIND_SCREEN;
extern const Screen ACCOUNT_SCREEN;
extern const Screen BILLS_SCREEN;
extern const Screen BILL_SCREEN;
extern const Screen DIFFERENCE_SCREEN;
extern const Screen OWED_SCREEN;
extern const Screen QUEUE_SCREEN;
extern const Screen SYNC_SCREEN;
extern const Screen MENU_SCREEN;
extern const Screen HELP_SCREEN;
extern const Screen REPORTS_SCREEN;
extern const Screen AUDIT_SCREEN;

void sign_in_open(App *app, const char *user);
/* Hides the screens, and keeps them for the same user's return. */
void sign_in_lock(App *app);
/* For the top view's account's latest request. */
void sign_in_to_approve(App *app);
/* The form to open the user's drawer, or to close it. */
void drawer_open(App *app);
void find_open(App *app);
/* What to say, and whom to call. It opens even where nobody is signed in. */
void emergency_open(App *app);
void account_open(App *app, const char *number);
/* The top view's prepaid screen, or the form to join. */
void prepaid_open(App *app);
/* The top view's account's documents; and one receipt, ready to print. */
void documents_open(App *app);
void receipt_open(App *app, const char *receipt);
/* The top view's account's usage, and its last year on other rates. */
void usage_open(App *app);
void compare_open(App *app);
/* Money that matches no account. */
void suspense_open(App *app);
/* A row that opens a bill, and explains it. */
Choice bill_choice(const char *account, int number);
/* Opens a page of checks, each with its rule in plain words. */
void why_open(App *app, const char *account, const char *title, const Reply *reply);
/* Explains one line of an account's history, which is found by its place there. */
void why_open_history(App *app, const char *account, int place);

/* parts.c: pieces that several screens have. */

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
/* Whether `text` has every word in the box. */
bool filter_passes(const Editor *filter, const char *text);

/* account/: the account screen's sections. */

void show_caller(App *app, Page *page, const Outcome *view);
void show_alerts(App *app, Page *page, const Outcome *view);
void show_money_and_usage(App *app, Page *page, const Outcome *view);
void show_options(App *app, Page *page, const Outcome *view);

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
