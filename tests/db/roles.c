/* Roles, passwords and the lock. */
#include "screens/screens.h"
#include "tests/support/test.h"

static int64_t now;

static int64_t read_clock(void) {
    return now;
}

/* Written out here, so that a slip in a command's own table shows. */
static const char *roles_for(const char *command) {
    static const char *const SPECIAL[][2] = {
        {" show record-look advance ", "rep clerk supervisor administrator auditor"},
        {" show-customer show-premises ", "rep clerk supervisor administrator auditor"},
        {" receive open-drawer turn-in close-drawer ", "clerk supervisor"},
        {" approve deny close-conflict disconnect order-cut ", "supervisor"},
        {" set-rate set-estimate-factors set-emergency-script ", "supervisor administrator"},
        {" add-class set-letterhead set-bill-message set-simple-rate ", "supervisor administrator"},
        {" set-weather set-deposit-interest ", "supervisor administrator"},
        {" confirm-rule ", "administrator"},
        {" post-mail take-income make-deposit record-check ", "clerk supervisor"},
        {" void-income ", "supervisor"},
        {" save-layout ", "clerk supervisor administrator"},
        {" set-bank set-ledger-account close-month ", "supervisor administrator"},
        {" set-rules set-user set-limits confirm-date take-back-date ", "administrator"},
    };
    char name[64];
    snprintf(name, sizeof name, " %s ", command);
    for (int i = 0; i < COUNT_OF(SPECIAL); i++)
        if (strstr(SPECIAL[i][0], name))
            return SPECIAL[i][1];
    return "rep clerk supervisor";
}

static void *least_fields(Arena *arena, const Schema *schema, void *record) {
    for (int i = 0; i < schema->count; i++) {
        const Field *field = &schema->fields[i];
        if (!(field->traits & REQUIRED))
            continue;
        if (field->kind == FIELD_LIST)
            least_fields(arena, field->items, field_make_list(arena, field, record, 1).items);
        else if (field->kind == FIELD_TEXT || field->kind == FIELD_BYTES)
            field_parse(arena, field, record, "01", &(Error){0});
        else
            field_set_number(field, record,
                             field->kind == FIELD_DATE ? date_of(2025, 1, 2).day : 2);
    }
    return record;
}

static bool is_refused_for_role(Test *t, Store *store, const CommandType *type, const char *user) {
    Command command = {
        type, .by = user,
        .account = type->scope == SCOPE_STORE || type->scope == SCOPE_DRAWER ? NULL : "1001",
        .fields = least_fields(t->arena, type->fields, arena_alloc(t->arena, type->fields->size))};
    Reply reply;
    Records before = {0};
    Records after = {0};
    MUST(store_begin(store, &t->error) &&
         store_latest_records(store, t->arena, NULL, 1, &before, &t->error) &&
         store_apply(store, t->arena, &(Session){0}, &command, &reply, &t->error) &&
         store_latest_records(store, t->arena, NULL, 1, &after, &t->error));
    store_rollback(store);
    EACH (check, reply.checks) {
        if (!text_equal(check->code, "role"))
            continue;
        assert_int_equal(after.items[0].seq, before.items[0].seq);
        return true;
    }
    return false;
}

TEST(every_command_is_tried_as_every_role) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific'}");
    STEP(store, "{'do':'set-user','user':'administrator','roles':['administrator']}");
    STEP(store, "{'do':'set-user','user':'auditor','roles':['auditor']}");
    STEP(store, "{'do':'set-user','user':'gone','roles':['rep','clerk','supervisor','administrator'"
                "],'disabled':true}");
    for (const CommandType *const *type = COMMAND_TYPES; *type; type++) {
        for (const char *const *role = ROLE_NAMES; *role; role++)
            if (is_refused_for_role(t, store, *type, *role) ==
                (strstr(roles_for((*type)->name), *role) != NULL))
                FAIL_TEST("%s as %s", (*type)->name, *role);
        assert_true(is_refused_for_role(t, store, *type, "gone"));
    }
}

static Store *live_store(Test *t) {
    User ann = {"ann", {UINT32_C(0x1e)}};
    MUST(user_set_password(t->arena, &ann, "correct horse", &t->error));
    MUST(store_create("live.db", &(StoreSetup){.administrator = &ann}, &t->error));
    Store *store = open_store(t, "live.db");
    now = 1800000000;
    store_set_clock(store, read_clock);
    return store;
}

TEST(failed_sign_ins_make_the_next_wait_longer_each_time) {
    Store *store = live_store(t);
    Session session;
    for (int i = 0; i < 3; i++)
        MUST_FAIL(store_sign_in(store, "ann", "guess", &session, &t->error), "is wrong");
    MUST_FAIL(store_sign_in(store, "ann", "correct horse", &session, &t->error), "in 2 seconds");
    now += 2;
    MUST_FAIL(store_sign_in(store, "ann", "guess", &session, &t->error), "is wrong");
    MUST_FAIL(store_sign_in(store, "ann", "guess", &session, &t->error), "in 4 seconds");
    now += 4;
    MUST(store_sign_in(store, "ann", "correct horse", &session, &t->error));
    MUST_FAIL(store_sign_in(store, "ann", "guess", &session, &t->error), "is wrong");
}

static const char *after_typing(Test *t, App *app, const char *keys) {
    Canvas canvas = {0};
    const char *text = "";
    char row[1024];
    for (; *keys; keys++)
        app_key(app, *keys == '\n' ? PRESS_ENTER : *keys);
    app_prepare(app, 80);
    canvas_reset(&canvas, 24, 80);
    app_draw(app, &canvas);
    for (int i = 0; i < canvas.rows; i++) {
        canvas_row_text(&canvas, i, row, sizeof row);
        text = arena_format(t->arena, "%s%s\n", text, row);
    }
    canvas_finish(&canvas);
    return text;
}

TEST(an_idle_desk_locks_and_gives_a_half_filled_form_back_to_its_user) {
    Store *store = live_store(t);
    assert_null(try_step(t, store, &(Session){.user = "ann"}, "{\"start\":\"pacific-power\"}"));
    App *app = app_create(store, "ann");
    after_typing(t, app, "\ncorrect horse\n1001\nnHalf a note");
    now += 15 * 60 - 1;
    ASSERT_CONTAINS(after_typing(t, app, ""), "Half a note");
    now++;
    ASSERT_CONTAINS(after_typing(t, app, ""), "Locked.");
    assert_null(strstr(after_typing(t, app, "wrong\n"), "Test Customer"));
    ASSERT_CONTAINS(after_typing(t, app, "correct horse\n"), "Half a note");
    app_destroy(app);
}

TEST(a_live_store_with_one_supervisor_says_so_in_the_queue_and_the_list_of_users) {
    Store *store = live_store(t);
    assert_null(try_step(t, store, &(Session){.user = "ann"}, "{\"start\":\"pacific-power\"}"));
    App *app = app_create(store, "ann");
    ASSERT_CONTAINS(after_typing(t, app, "\ncorrect horse\n1001\ns"), "no second supervisor");
    ASSERT_CONTAINS(after_typing(t, app, "mstaff\n"), "Nobody can approve the first one's own");
    app_destroy(app);
}

TEST(a_look_is_recorded_once_the_user_pauses) {
    Store *store = live_store(t);
    assert_null(try_step(t, store, &(Session){.user = "ann"}, "{\"start\":\"pacific-power\"}"));
    App *app = app_create(store, "ann");
    after_typing(t, app, "\ncorrect horse\n1001\n");
    app_rest(app);
    assert_null(account_latest(view_of(t, store, "1001").account, EVENT_LOOKED));
    now = app_wakes_at(app);
    app_rest(app);
    assert_string_equal(account_latest(view_of(t, store, "1001").account, EVENT_LOOKED)->by, "ann");
    app_destroy(app);
}
