/* Scripted screen tests, at 80x24. A script's lines are:
 *
 *   {...}       a step, as in a case, at the centre     keys TEXT   typed; <Enter> and the like
 *   see TEXT    it is on the screen                     not TEXT    it is not
 *   |ROW        the next row, below the header          synced      the desk is level by now
 *   wide        160 columns from now on                 screen      the 24 |ROWs that follow are it
 *   restart     the desk is closed, and opened again    says TEXT   typed, as the caller dictates
 *   call TITLE  starts one of the manual's calls        done        ends it, and checks its keys
 *   file NAME ROW|ROW   is written, for loading
 *
 * Each script runs at a standalone store, at a desk whose centre is up, and at one whose centre is
 * down except at `synced`. A desk's header and receipt numbers are its own, so `screen` is compared
 * at the standalone store. With REWRITE=1 in the environment, each `screen` is rewritten in its
 * script to what is shown. SCRIPT=pattern plays only some. */
#include <stdlib.h>
#include <utf8proc.h>

#include "screens/screens.h"
#include "tests/support/test.h"

typedef enum { STANDALONE, ONLINE, OFFLINE } Mode;

typedef struct {
    Test *t;
    Mode mode;
    Store *centre;
    Store *desk;
    App *app;
    Canvas canvas;
    int port;
    int next_row;
    int columns;
    const char *call;    /* the title of the one being played, or NULL */
    const char *pressed; /* its keys so far, as the manual spells them */
    int press_count;
    int calls_played;
} Play;

enum { CALL_KEYS_MAX = 12, COMMONEST_CALLS = 20 };

static void sync_now(Play *play) {
    Test *t = play->t;
    if (play->mode == STANDALONE)
        return;
    if (play->mode == OFFLINE)
        start_centre(t, play->centre, play->port);
    /* By another connection, as the background would. */
    Store *other = open_store(t, store_path(play->desk));
    MUST(try_sync(t, other));
    close_store(t, other);
    if (play->mode == OFFLINE)
        stop_centre(t);
}

static void sit_down(Play *play) {
    Test *t = play->t;
    play->desk = play->centre;
    play->columns = 80;
    if (play->mode != STANDALONE) {
        play->port = start_centre(t, play->centre, 0);
        play->desk =
            join_desk(t, play->centre, arena_format(t->arena, "desk-%s", store_path(play->centre)));
    }
    if (play->mode == OFFLINE)
        stop_centre(t);
    play->app = app_create(play->desk, "rep");
}

static Key next_key(const char **text) {
    static const struct {
        const char *name;
        Key key;
    } NAMES[] = {{"<Enter>", PRESS_ENTER},     {"<Esc>", PRESS_ESCAPE},     {"<Tab>", PRESS_TAB},
                 {"<Down>", PRESS_DOWN},       {"<Up>", PRESS_UP},          {"<Left>", PRESS_LEFT},
                 {"<Right>", PRESS_RIGHT},     {"<PgDn>", PRESS_PAGE_DOWN}, {"<F2>", PRESS_F(2)},
                 {"<F3>", PRESS_F(3)},         {"<F5>", PRESS_F(5)},        {"<F6>", PRESS_F(6)},
                 {"<F4>", PRESS_F(4)},         {"<F7>", PRESS_F(7)},        {"<F8>", PRESS_F(8)},
                 {"<F9>", PRESS_F(9)},         {"<Back>", PRESS_BACKSPACE}, {"<F1>", PRESS_F(1)},
                 {"<F12>", PRESS_F(12)},       {"<Del>", PRESS_DELETE},     {"<End>", PRESS_END},
                 {"<^R>", PRESS_CONTROL('r')}, {"<^U>", PRESS_CONTROL('u')}};
    Key key;
    if (strncmp(*text, "<Click ", strlen("<Click ")) == 0) {
        char *end;
        int row = (int)strtol(*text + strlen("<Click "), &end, 10);
        int column = (int)strtol(end, &end, 10);
        *text = end + 1;
        return click_at(row, column);
    }
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        if (strncmp(*text, NAMES[i].name, strlen(NAMES[i].name)) == 0) {
            *text += strlen(NAMES[i].name);
            return NAMES[i].key;
        }
    }
    *text += utf8proc_iterate((const uint8_t *)*text, -1, &key);
    return key;
}

static const char *screen_rows(Play *play, int first, int count) {
    const char *text = "";
    char row[1024];
    app_prepare(play->app, play->columns);
    canvas_reset(&play->canvas, 24, play->columns);
    app_draw(play->app, &play->canvas);
    for (int i = first; i < first + count; i++) {
        canvas_row_text(&play->canvas, i, row, sizeof row);
        text = arena_format(play->t->arena, "%s|%s\n", text, row);
    }
    return text;
}

static void write_rows(Test *t, const char *name_and_rows) {
    char *rows = arena_string(t->arena, name_and_rows);
    const char *name = strsep(&rows, " ");
    for (char *bar = rows; (bar = strchr(bar, '|')) != NULL;)
        *bar = '\n';
    write_file(name, rows);
}

static const char *manual_spelling(Arena *arena, const char *key, size_t length) {
    const char *name = arena_text(arena, key, length);
    return text_equal(name, "<Right>") ? "→"
           : length > 1 && *key == '<' ? arena_text(arena, key + 1, length - 2)
                                       : name;
}

static void press(Play *play, const char *keys, bool counted) {
    Arena *arena = play->t->arena;
    while (*keys) {
        const char *key = keys;
        screen_rows(play, 0, 0);
        app_key(play->app, next_key(&keys));
        if (app_wants_sync(play->app) && play->mode == ONLINE)
            sync_now(play);
        if (!play->call || !counted)
            continue;
        play->press_count++;
        play->pressed = arena_format(arena, "%s%s", play->pressed,
                                     manual_spelling(arena, key, (size_t)(keys - key)));
    }
}

/* The manual's row for the call must have just the keys that were pressed, in backquotes. */
static void end_call(Play *play) {
    Test *t = play->t;
    char *manual = read_file(t, source_files(t, "docs/calls.md").items[0]);
    char *row = strstr(manual, arena_format(t->arena, "| %s |", play->call));
    const char *listed = "";
    if (!row)
        FAIL_TEST("docs/calls.md has no call \"%s\"", play->call);
    row = strsep(&row, "\n");
    strsep(&row, "|");
    strsep(&row, "|");
    for (char *keys = strsep(&row, "|"); strsep(&keys, "`") && keys;)
        listed = arena_format(t->arena, "%s%s", listed, strsep(&keys, "`"));
    assert_string_equal(listed, play->pressed);
    assert_in_range(play->press_count, 0, CALL_KEYS_MAX);
    play->call = NULL;
    play->calls_played++;
}

static bool play_line(Play *play, const char *line) {
    Test *t = play->t;
    if (*line == '{') {
        const char *fault = try_step(t, play->centre, &(Session){.user = "trainer"}, line);
        if (fault)
            print_error("%s\n", fault);
        return !fault;
    }
    if (strncmp(line, "file ", strlen("file ")) == 0) {
        write_rows(t, line + strlen("file "));
        return true;
    }
    if (!play->app)
        sit_down(play);
    play->next_row = *line == '|' ? play->next_row + 1 : 0;
    if (*line == '|') /* the header differs with the mode, so rows are compared from the second */
        return text_equal(screen_rows(play, play->next_row, 1),
                          arena_format(t->arena, "%s\n", line));
    if (strncmp(line, "see ", 4) == 0 || strncmp(line, "not ", 4) == 0)
        return (strstr(screen_rows(play, 0, 24), line + 4) != NULL) == (*line == 's');
    if (text_equal(line, "wide")) {
        play->columns = 160;
        return true;
    }
    if (text_equal(line, "restart")) {
        app_destroy(play->app);
        play->app = app_create(play->desk, "rep");
        return true;
    }
    if (text_equal(line, "synced")) {
        sync_now(play);
        return true;
    }
    if (strncmp(line, "call ", strlen("call ")) == 0) {
        play->call = line + strlen("call ");
        play->pressed = "";
        play->press_count = 0;
    } else if (text_equal(line, "done") && play->call) {
        end_call(play);
    } else if (strncmp(line, "keys ", 5) == 0 || strncmp(line, "says ", 5) == 0) {
        press(play, line + 5, *line == 'k');
    } else {
        return false;
    }
    return true;
}

/* Takes the rows that follow `screen` from the script, and returns them, or what is shown if they
 * are being rewritten. */
static const char *play_screen(Play *play, const char *path, char **rest, int *number) {
    const char *expected = "";
    int first = *number;
    for (; *rest && **rest == '|'; ++*number)
        expected = arena_format(play->t->arena, "%s%s\n", expected, strsep(rest, "\n"));
    if (!play->app)
        sit_down(play);
    const char *shown = screen_rows(play, 0, 24);
    if (play->mode == STANDALONE && !getenv("REWRITE") && !text_equal(shown, expected))
        FAIL_TEST("%s:%d: expected\n%sbut saw (REWRITE=1 accepts it)\n%s", path, first, expected,
                  shown);
    return shown;
}

static void play_script(Play *play, const char *path) {
    Test *t = play->t;
    const char *rewritten = "";
    char *rest = read_file(t, path);
    for (int number = 1; rest && *rest; number++) {
        const char *line = strsep(&rest, "\n");
        const char *screen = "";
        if (text_equal(line, "screen"))
            screen = play_screen(play, path, &rest, &number);
        else if (*line && *line != '#' && !play_line(play, line))
            FAIL_TEST("%s:%d: %s\n%s", path, number, line,
                      play->app ? screen_rows(play, 0, 24) : "");
        rewritten = arena_format(t->arena, "%s%s\n%s", rewritten, line, screen);
    }
    if (play->mode == STANDALONE && getenv("REWRITE"))
        write_file(path, rewritten);
}

/* Returns how many of the manual's calls were played. */
static int play_all(Test *t, Mode mode, const char *scripts) {
    int calls = 0;
    Paths paths = source_files(
        t, arena_format(t->arena, "tests/screens/%s.keys", text_or(getenv("SCRIPT"), scripts)));
    EACH (path, paths) {
        Play play = {
            t, mode,
            new_training_store(t, arena_format(t->arena, "%s.db", strrchr(*path, '/') + 1))};
        play_script(&play, *path);
        assert_non_null(play.app);
        sync_now(&play);
        stop_centre(t);
        assert_sound(t, play.centre);
        assert_sound(t, play.desk);
        app_destroy(play.app);
        canvas_finish(&play.canvas);
        calls += play.calls_played;
    }
    return calls;
}

TEST(no_two_actions_have_one_key) {
    KeyHelps keys = desk_keys(t->arena);
    EACH (key, keys)
        for (const KeyHelp *other = keys.items; other < key; other++)
            if (key->keys[0] == other->keys[0] ||
                (key->keys[1] && other->keys[1] && text_equal(key->keys + 1, other->keys + 1)))
                FAIL_TEST("%s: %s, and %s", key->keys, key->title, other->title);
}

TEST(scripts_at_a_standalone_store) {
    int calls = play_all(t, STANDALONE, "*");
    if (!getenv("SCRIPT"))
        assert_int_equal(calls, COMMONEST_CALLS);
}

TEST(scripts_at_a_desk_whose_centre_is_up) {
    play_all(t, ONLINE, "*");
}

TEST(scripts_at_a_desk_whose_centre_is_down) {
    play_all(t, OFFLINE, "*");
}

/* KEYS in the environment says how many. */
TEST(random_keys_at_any_size_leave_a_sound_store) {
    static const char LETTERS[] = "khTZ!bpeadcwnriuDENRPvVSLgCfO$+osymmmt/?0123456789.. 1100";
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific','phone':'775-555-0100'}");
    STEP(store, "{'months':12}");
    STEP(store, "{'months':2,'pay':false}");
    App *app = app_create(store, "trainer");
    Canvas canvas = {0};
    uint64_t seed = 3;
    int events = view_of(t, store, "1001").account->events.count;
    long count = strtol(text_or(getenv("KEYS"), "8000"), NULL, 10);
    for (long i = 0; i < count; i++) {
        int roll = random_up_to(&seed, 100);
        for (const char *keys = "<Esc><Esc><Esc><Esc>/1001<Enter>"; i % 40 == 0 && *keys;)
            app_key(app, next_key(&keys));
        app_key(app, roll < 60   ? LETTERS[random_up_to(&seed, (int)strlen(LETTERS))]
                     : roll < 72 ? PRESS_ENTER
                                 : PRESS_ENTER + random_up_to(&seed, PRESS_F(7) - PRESS_ENTER));
        if (roll % 10 == 0)
            app_key(app, click_at(random_up_to(&seed, 22), random_up_to(&seed, 170)));
        int columns = 70 + random_up_to(&seed, 110);
        app_prepare(app, columns);
        canvas_reset(&canvas, 20 + random_up_to(&seed, 30), columns);
        app_draw(app, &canvas);
    }
    canvas_finish(&canvas);
    app_destroy(app);
    assert_in_range(view_of(t, store, "1001").account->events.count, events + 10, INT32_MAX);
    assert_sound(t, store);
}
