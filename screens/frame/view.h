#pragma once

/* A screen, and a view: one opening of it. */

#include "screens/frame/action.h"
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

/* lists.c */

/* Applies the view's filter and order to its page, which has just been built. */
void list_arrange(View *view);
/* Starts typing a filter in the top view; and takes it to its next order. */
void list_filter(App *app);
void list_sort(App *app);
/* False if the key is not the filter's. */
bool list_key(View *view, Key key);
/* Whether `text` has every word in the box. */
bool filter_passes(const Editor *filter, const char *text);
