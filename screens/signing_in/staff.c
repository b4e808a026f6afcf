/* The users and each role's limits, for those who manage or audit them. */
#include "screens/signing_in/signing_in.h"

static bool may_manage(App *app) {
    if (flags_have(app_user(app)->roles, ROLE_ADMINISTRATOR))
        return true;
    error_set(&app->message, ERROR_DENIED, "Only an administrator changes users and limits.");
    return false;
}

static void offer_fields(Form *form, const Schema *schema, const void *record) {
    Arena arena = {0};
    for (const Field *field = schema->fields; field < schema->fields + schema->count; field++)
        if (form_input(form->spec, field->name) >= 0 && field_is_set(field, record))
            form_offer(form, field->name, typed_text(&arena, field, record));
    arena_finish(&arena);
}

static void open_user(App *app, const Choice *choice) {
    const User *user = choice->text ? catalog_user(store_catalog(app->store), choice->text) : NULL;
    if (!may_manage(app))
        return;
    Form *form = form_open(app, &USER_FORM, NULL, NULL);
    if (user)
        offer_fields(form, &USER_SCHEMA, user);
}

static void open_limits(App *app, const Choice *choice) {
    Limits limits = store_catalog(app->store)->limits[choice->number];
    limits.role = (Role)choice->number;
    if (may_manage(app))
        offer_fields(form_open(app, &LIMITS_FORM, NULL, NULL), &LIMITS_SCHEMA, &limits);
}

static void show_limits(Page *page, Style style, const char *const cells[5]) {
    page_row(page);
    page_text(page, 1, 16, style, "%s", cells[0]);
    page_right(page, 33, style, "%s", cells[1]);
    page_right(page, 49, style, "%s", cells[2]);
    page_right(page, 64, style, "%s", cells[3]);
    page_right(page, 78, style, "%s", cells[4]);
}

static void show_role(Page *page, Role role, const Limits *limits) {
    const char *approves = role == ROLE_SUPERVISOR ? "anything" : "";
    show_limits(page, STYLE_PLAIN,
                (const char *[]){choice_name(ROLE_NAMES, role),
                                 limits->alone.cents ? USD(limits->alone) : "by the book",
                                 limits->approves.cents ? USD(limits->approves) : approves,
                                 limits->shortage.cents ? USD(limits->shortage) : "usual",
                                 limits->idle_minutes
                                     ? arena_format(page->arena, "%d", limits->idle_minutes)
                                     : "usual"});
    page_choice(page, (Choice){open_limits, .number = (int)role});
}

static void build(App *app, View *view, Page *page) {
    const Catalog *catalog = store_catalog(app->store);
    (void)view;
    if (!catalog->training && audit_lacks_second_supervisor(catalog))
        page_line(page, STYLE_CAUTION, "! %s", AUDIT_ONE_SUPERVISOR);
    page_rule(page, arena_format(page->arena, "Users: %d", catalog->users.count));
    page_line(page, STYLE_KEY, "Add a user");
    page_choice(page, (Choice){open_user});
    EACH (user, catalog->users) {
        Style style = user->disabled ? STYLE_DIM : STYLE_PLAIN;
        page_row(page);
        page_choice(page, (Choice){open_user, .text = user->user});
        page_text(page, 1, 20, style, "%s", user->user);
        page_text(page, 22, 0, style, "%s%s", user->disabled ? "disabled: " : "",
                  typed_text(page->arena, schema_field(&USER_SCHEMA, "roles"), user));
    }
    page_rule(page, "Limits: what one user may do on one account in 30 days");
    show_limits(page, STYLE_DIM,
                (const char *[]){"Role", "Alone", "Approves", "Shortage", "Idle minutes"});
    for (Role role = ROLE_REP; choice_name(ROLE_NAMES, role); role++)
        show_role(page, role, &catalog->limits[role]);
    page->hints = "Enter|change|Esc|back";
}

const Screen STAFF_SCREEN = {
    "Each user's roles, and each role's limits. An administrator presses Enter to change one, or "
    "to reset a password. A reset, and a change to one's own roles or limits, works at once and "
    "goes to another supervisor's queue.",
    build};
