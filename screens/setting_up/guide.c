/* The first-run guide. Each step is ticked by what the store has, however that got there. */
#include "screens/customers/customers.h"
#include "screens/cycles/cycles.h"
#include "screens/loading/loading.h"
#include "screens/meters/meters.h"
#include "screens/setting_up/setting_up.h"
#include "screens/signing_in/signing_in.h"

enum { ACCOUNTS_LOOKED_AT = 20, HINT_AT = 30 };

/* How far the first few accounts have got. */
typedef struct {
    const char *account; /* the first; NULL if there are none */
    bool read;
    bool billed;
} Reached;

static Reached progress_of(App *app, Arena *arena) {
    AccountRows rows = {0};
    Reached progress = {0};
    store_list(app->store, arena, "", ACCOUNTS_LOOKED_AT, &rows, &app->message);
    EACH (row, rows) {
        Outcome view;
        if (!store_view(app->store, arena, row->number, &view, &app->message) || !view.standing)
            continue;
        progress.account = text_or(progress.account, row->number);
        progress.read |= account_is_billable(view.account, app->today);
        EACH (billed, view.account->bills)
            progress.billed |= !billed->bill->converted;
    }
    return progress;
}

static bool has_confirmed_book(const Catalog *catalog) {
    EACH (history, catalog->books) {
        bool confirmed = true;
        EACH (rule, (*LIST_LAST(history->versions))->written->rules)
            confirmed &= !rule->confirm;
        if (confirmed)
            return true;
    }
    return false;
}

static void open_form(App *app, const Choice *choice) {
    const FormSpec *spec = choice->data;
    if (spec->type->scope == SCOPE_ACCOUNT && !choice->account)
        error_set(&app->message, ERROR_INPUT, "Open an account first.");
    else
        form_open(app, spec, choice->account, NULL);
}

static void open_screen(App *app, const Choice *choice) {
    app_open(app, choice->data, NULL, 0);
}

static void show_step(Page *page, bool done, const char *title, Choice choice, const char *hint) {
    page_row(page);
    page_choice(page, choice);
    page_text(page, 1, 0, done ? STYLE_PLAIN : STYLE_BOLD, "[%c] %s", done ? 'x' : ' ', title);
    page_wrap(page, HINT_AT, 0, STYLE_DIM, "%s", hint);
}

static void build(App *app, View *view, Page *page) {
    (void)view;
    const Catalog *catalog = store_catalog(app->store);
    Reached progress = progress_of(app, page->arena);
    page_rule(page, "Getting started");
    show_step(page, catalog->office.letterheads.count > 0, "Your letterhead",
              (Choice){open_form, .data = &LETTERHEAD_FORM},
              "The name, address and phone on every bill");
    show_step(page, has_confirmed_book(catalog), "Confirm your rules",
              (Choice){open_screen, .data = &UNCONFIRMED_SCREEN},
              "Fees and periods that the tariff does not give");
    show_step(page, !audit_lacks_second_supervisor(catalog), "Your staff",
              (Choice){open_screen, .data = &STAFF_SCREEN},
              "A second supervisor, so nobody moves money alone");
    show_step(page, catalog->rates.count > 0, "Add a rate",
              (Choice){open_form, .data = &SIMPLE_RATE_FORM},
              "Its basic charge and prices. Again for each rate");
    show_step(page, progress.account, "Open an account", (Choice){open_form, .data = &OPEN_FORM},
              "Service from the day of its last reading");
    show_step(page, progress.account, "  or load them all",
              (Choice){open_screen, .data = &PICK_FILE_SCREEN},
              "A spreadsheet from your earlier system");
    show_step(page, progress.read || progress.billed, "Enter a read",
              (Choice){open_form, .account = progress.account, .data = &READ_FORM},
              "On the first account. A cycle loads them by file");
    show_step(page, progress.billed, "Bill, and print",
              (Choice){open_screen, .data = &CYCLES_SCREEN},
              "Choose a cycle, then review, release and print");
    page->hints = "Enter|do the step|Esc|leave the guide";
}

const Screen GUIDE_SCREEN = {"The steps from a new store to its first bill. It opens by itself "
                             "until there is an account, and is always in the menu.",
                             build};

void guide_offer(App *app) {
    const User *user = app_user(app);
    if (store_is_training(app->store) || store_is_desk(app->store) || !user ||
        !flags_have(user->roles, ROLE_ADMINISTRATOR))
        return;
    Arena arena = {0};
    if (!progress_of(app, &arena).account)
        app_open(app, &GUIDE_SCREEN, NULL, 0);
    arena_finish(&arena);
}
