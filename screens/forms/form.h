#pragma once

/* A form is a table of inputs over a command's fields. As the rep types, it shows the command's own
 * preview; it holds no rule of its own. */

#include "screens/parts/parts.h"

enum { INPUTS_MAX = 20, SUGGESTIONS_MAX = 4, TYPED_AHEAD_BYTES = 24 };

typedef struct {
    const char *field; /* the command's; NULL for a choice that `adjust` makes sense of */
    const char *label; /* NULL ends the table */
    const char *hint;  /* shown while it is empty */
    bool wide;
    enum { OFFER_FIELD, OFFER_RULEBOOKS, OFFER_RATES, OFFER_METERS } offers;
    const char *const *choices; /* where there is no field */
    uint32_t when;              /* if set, shown only for these choices of the switch input */
    bool optional;              /* a choice that may be left blank */
    bool future;                /* a date with no year is the next such date */
    bool secret;                /* shown as stars, and never kept */
    int lines;                  /* if set, it takes several, and has room for this many */
} Input;

/* A value that Left and Right put in an input. */
typedef struct {
    int input;
    Label text;
    Label meaning;
} Suggestion;

typedef struct {
    const FormSpec *spec;
    const char *ref; /* what it was opened about, such as a request's id */
    int bill;        /* that was being looked at; 0: none */
    Editor editors[INPUTS_MAX];
    bool edited[INPUTS_MAX];
    Suggestion suggestions[SUGGESTIONS_MAX];
    int suggestion_count;
    char typed_ahead[TYPED_AHEAD_BYTES]; /* the letters so far, at a choice */
    int focus;
    bool touched; /* since it was last kept */
    bool warned;  /* Enter has been pressed once, with a warning showing */
} Form;

struct FormSpec {
    const char *title;
    const CommandType *type;
    const char *done; /* the news after saving */
    /* Any of these may be NULL, and so may the account that they are given. */
    void (*fill)(Form *form, Arena *arena, const Outcome *account);
    void (*adjust)(const Form *form, Command *command, void *fields);
    void (*context)(const Form *form, Page *page, const Outcome *account);
    Input inputs[INPUTS_MAX + 1];
    int switch_input;  /* whose choice decides which others are shown */
    CallReason reason; /* of a call on which it is saved; unset: it goes by the menu's group */
    /* These may be NULL too. The first two are called only for a reply of its own with figures. */
    const char *(*tell)(Arena *arena, const Reply *reply); /* what it comes to, in a sentence */
    void (*show)(Page *page, const Reply *reply);          /* its figures, under the checks */
    void (*saved)(App *app, const Command *command, const Reply *reply); /* once it has closed */
    /* The command's fields as they now stand, which the form opens with; NULL if none do. */
    const void *(*in_force)(const Catalog *catalog);
    /* The last word on the command, given the preview that is on screen. False stops the save. */
    bool (*seal)(const Form *form, Arena *arena, Command *command, const Reply *preview,
                 Error *error);
};

/* The form is good until it closes, for the caller to offer values in. An input named "pay" follows
 * the reply's "down_payment" until the rep types in it. */
Form *form_open(App *app, const FormSpec *spec, const char *account, const char *ref);
/* Offers a value, which typing replaces. NULL offers nothing. */
void form_offer(Form *form, const char *field, const char *text);
/* Adds a value to choose from, unless it is there already. An input's first is also offered. */
void form_suggest(Form *form, const char *field, const char *text, const char *meaning);
/* The place of the input for that field, or -1. */
int form_input(const FormSpec *spec, const char *field);
/* The switch input's choice, from 1. */
int form_choice(const Form *form);

/* inputs.c */

typedef LIST(const char *) Names;

/* An input as it stands. */
typedef struct {
    bool shown;
    Names names; /* to choose from; none if it is typed */
    const char *fault;
    int row; /* where it is on the page */
    int column;
} InputState;

/* The form as a command. */
typedef struct {
    Command command;
    InputState inputs[INPUTS_MAX];
    int missing; /* the first input that is needed and empty, or -1 */
    bool sound;  /* enough so to be previewed */
} Reading;

/* Parses every input that is shown. `account` may be NULL. */
Reading form_read(App *app, Arena *arena, Form *form, const Outcome *account);

/* layout.c */

/* Lays out the inputs, and notes in `reading` where each one is. */
void show_inputs(Page *page, const Form *form, Reading *reading);

/* keys.c */

/* False if the key means nothing to the input that has the focus. */
bool input_key(Form *form, const Reading *reading, Key key);

/* unfinished.c: forms that were left with typing in them. They are this store's and this user's,
 * and last a week. */

typedef struct {
    const char *label;
    const char *text;
} Typed;

typedef struct {
    const char *title; /* its form's */
    const char *account;
    const char *ref;
    Date left_on;
    LIST(Typed) typed;
} Unfinished;

typedef LIST(Unfinished) UnfinishedForms;

/* Newest first. */
UnfinishedForms unfinished_forms(App *app, Arena *arena);
/* The one for this form on this account, or NULL. */
const Unfinished *unfinished_find(App *app, Arena *arena, const Form *form, const char *account);
/* False if it has nothing that may be kept. */
bool unfinished_keep(App *app, const Form *form, const char *account);
void unfinished_drop(App *app, const char *title, const char *account);
void unfinished_restore(Form *form, const Unfinished *unfinished);
/* The form that it was typed in, or NULL if no action opens that. */
const FormSpec *unfinished_spec(const App *app, const Unfinished *unfinished);
/* Opens that form over the top view, as it was left. */
void unfinished_resume(App *app, const Unfinished *unfinished);

/* The inputs for a payment's method and channel. */
#define TENDER_INPUTS                                                                              \
    {"method", "Method"}, {                                                                        \
        "channel", "Taken by"                                                                      \
    }
#define METER_INPUT                                                                                \
    { "meter", "Meter", .offers = OFFER_METERS }
#define RECEIVED_INPUT                                                                             \
    { "received", "Received", "solar only" }
#define ROLLOVER_INPUT                                                                             \
    { "rollover", "Rolled over" }

/* shared.c */

/* A context: each meter, its rate and its latest read. */
void show_meters(const Form *form, Page *page, const Outcome *account);
/* A context: past due, due next and the balance. */
void show_amounts_due(const Form *form, Page *page, const Outcome *account);
/* A fill: the latest payment that stands. */
void offer_last_receipt(Form *form, Arena *arena, const Outcome *account);
