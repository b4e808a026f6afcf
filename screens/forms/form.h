#pragma once

/* A form is a table of inputs over a command's fields. As the rep types, it shows the command's own
 * preview; it holds no rule of its own. */

#include "screens/frame/app.h"

enum { INPUTS_MAX = 20 };

typedef struct {
    const char *field; /* the command's; NULL for a choice that `adjust` makes sense of */
    const char *label; /* NULL ends the table */
    const char *hint;  /* shown while it is empty */
    bool wide;
    enum { OFFER_FIELD, OFFER_RULEBOOKS, OFFER_RATES, OFFER_METERS } offers;
    const char *const *choices; /* where there is no field */
    uint32_t when;              /* if set, shown only for these choices of the switch input */
    bool optional;              /* a choice that may be left blank */
} Input;

typedef struct {
    const FormSpec *spec;
    const char *ref; /* what it was opened about, such as a request's id */
    int bill;        /* that was being looked at; 0: none */
    Editor editors[INPUTS_MAX];
    int focus;
    bool touched;
    bool leaving; /* Esc has been pressed once */
    bool warned;  /* and Enter, with a warning showing */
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
    int switch_input; /* whose choice decides which others are shown */
};

void form_open(App *app, const FormSpec *spec, const char *account, const char *ref);
/* Offers a value, which typing replaces. NULL offers nothing. */
void form_offer(Form *form, const char *field, const char *text);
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

Reading form_read(App *app, Arena *arena, Form *form, const Outcome *account);
void show_inputs(Page *page, const Form *form, Reading *reading);
/* False if the key means nothing to the input that has the focus. */
bool input_key(Form *form, const Reading *reading, Key key);

/* The inputs for a payment's method and channel. */
#define TENDER_INPUTS                                                                              \
    {"method", "Method"}, {                                                                        \
        "channel", "Taken by"                                                                      \
    }
#define METER_INPUT                                                                                \
    { "meter", "Meter", .offers = OFFER_METERS }

/* shared.c */

/* A context: each meter, its rate and its latest read. */
void show_meters(const Form *form, Page *page, const Outcome *account);
/* A context: past due, due next and the balance. */
void show_amounts_due(const Form *form, Page *page, const Outcome *account);
/* A fill: the latest payment that stands. */
void offer_last_receipt(Form *form, Arena *arena, const Outcome *account);
