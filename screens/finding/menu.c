/* Any action, by the kind of call, or found by a rep's word for it. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "screens/actions/actions.h"

enum { TITLE_AT = 7, REMARK_AT = 50 };

/* What a typed word earns. Among an action's own words, each place further back earns one less. */
enum { WITHIN = 1, START_OF_WORD = 100, WHOLE_WORD = 1000, IN_TITLE = 50, PHRASE = 10000 };

typedef struct {
    const Action *action;
    bool is_open;
    int score;
} Match;

typedef LIST(Match) Matches;

static bool is_letter(char c) {
    return isalnum((unsigned char)c) || (unsigned char)c >= 0x80;
}

static int score_in(const char *text, const char *word) {
    size_t length = strlen(word);
    int best = 0;
    int place = 0;
    for (const char *at = text; *at; at++) {
        bool starts = at == text || !is_letter(at[-1]);
        place += *at == ' ';
        if (strncasecmp(at, word, length) != 0)
            continue;
        int score = !starts                 ? WITHIN
                    : is_letter(at[length]) ? START_OF_WORD - place
                                            : WHOLE_WORD - place;
        best = score > best ? score : best;
    }
    return best;
}

/* An action's first word is what it is chiefly called, so that counts for as much as its title. */
static int score_word(const Action *action, const char *word) {
    int titled = score_in(action->title, word);
    int called = score_in(text_or(action->words, ""), word);
    titled += titled > WITHIN ? IN_TITLE : 0;
    called += called == WHOLE_WORD || called == START_OF_WORD ? IN_TITLE + 1 : 0;
    return titled > called ? titled : called;
}

/* 0 unless it has every word. */
static int score_of(const Action *action, const Editor *typed) {
    Editor words = *typed;
    int total = 0;
    for (char *rest = words.text; rest;) {
        const char *word = strsep(&rest, " ");
        int score = *word ? score_word(action, word) : WITHIN;
        if (!score)
            return 0;
        total += score;
    }
    bool is_phrase = strchr(typed->text, ' ') && score_word(action, typed->text) > WITHIN;
    return total + (is_phrase ? PHRASE : 0);
}

static int by_rank(const void *left, const void *right) {
    const Match *a = left;
    const Match *b = right;
    return a->is_open != b->is_open ? b->is_open - a->is_open
           : a->score != b->score   ? b->score - a->score
                                    : (int)(a->action - b->action);
}

static void choose(App *app, const Choice *choice) {
    const Action *action = choice->data;
    app_back(app);
    action_run(app, action, app_top(app)->account);
}

static void show_action(Page *page, const Action *action, bool is_open, const char *remark) {
    page_row(page);
    page_choice(page, (Choice){choose, .data = action});
    page_text(page, 2, 0, is_open ? STYLE_KEY : STYLE_DIM, "%s", key_name(action->key).text);
    int end = page_text(page, TITLE_AT, 0, is_open ? STYLE_PLAIN : STYLE_DIM, "%s", action->title);
    int column = end + 2 > REMARK_AT ? end + 2 : REMARK_AT;
    if (remark && column + text_width(remark) < page->width)
        page_text(page, column, 0, STYLE_DIM, "%s", remark);
}

static void show_groups(App *app, const View *view, Page *page) {
    Group group = GROUP_COUNT;
    EACH (action, app->actions) {
        if (!action_is_open(app, action, view->account) || action->screen == &MENU_SCREEN)
            continue;
        if (action->group != group)
            page_rule(page, group_title(group = action->group));
        show_action(page, action, true, NULL);
    }
}

static void show_matches(App *app, const View *view, Page *page, const Editor *typed) {
    Matches matches = {0};
    EACH (action, app->actions) {
        Match match = {action, action_is_open(app, action, view->account), score_of(action, typed)};
        if (match.score && action->screen != &MENU_SCREEN && action_suits_store(app, action))
            LIST_PUSH(page->arena, matches, match);
    }
    if (!matches.count) {
        page_line(page, STYLE_CAUTION, "Nothing matches \"%s\".", typed->text);
        page_line(page, STYLE_DIM, "Try another word, or empty the box to see every action.");
        return;
    }
    qsort(matches.items, (size_t)matches.count, sizeof(Match), by_rank);
    EACH (match, matches)
        show_action(page, match->action, match->is_open,
                    match->is_open ? group_title(match->action->group)
                    : match->action->where == ON_ACCOUNT && !view->account ? "find a customer first"
                                                                           : "not for your role");
}

static void build(App *app, View *view, Page *page) {
    const Editor *typed = show_filter(view, page, "Do");
    page_pin(page);
    if (typed->text[strspn(typed->text, " ")])
        show_matches(app, view, page, typed);
    else
        show_groups(app, view, page);
    page->hints =
        page_selected(page, &view->place) ? "Enter|do it|↑↓|move|PgDn|more|Esc|back" : "Esc|back";
}

const Screen MENU_SCREEN = {
    "Everything that you can do from here, by the kind of call. Type your own word for it, such as "
    "budget, extension or shut off, and the best match comes first.",
    build, filter_key, true};
