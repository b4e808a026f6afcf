/* The clerk's forms. */
#include "screens/counter/counter.h"

const FormSpec OPEN_DRAWER_FORM = {"Open your drawer", &OPEN_DRAWER,
                                   "Drawer open. Payments now start as cash at the counter.",
                                   .inputs = {{"float", "Float"}}};

const FormSpec TURN_IN_FORM = {"Turn in cash", &TURN_IN,
                               "Turned in. A supervisor confirms it from the queue.",
                               .inputs = {{"amount", "Amount"},
                                          {"receiver", "Handed to", "any supervisor"},
                                          {"note", "Note", .wide = true}}};

const FormSpec CLOSE_DRAWER_FORM = {"Count and close your drawer", &CLOSE_DRAWER, "Drawer closed.",
                                    .inputs = {{"hundreds", "$100 bills"},
                                               {"fifties", "$50"},
                                               {"twenties", "$20"},
                                               {"tens", "$10"},
                                               {"fives", "$5"},
                                               {"twos", "$2"},
                                               {"ones", "$1"},
                                               {"dollar_coins", "$1 coins"},
                                               {"halves", "Half dollars"},
                                               {"quarters", "Quarters"},
                                               {"dimes", "Dimes"},
                                               {"nickels", "Nickels"},
                                               {"pennies", "Pennies"},
                                               {"counted", "Or, in all"},
                                               {"note", "Note", .wide = true}}};

const FormSpec RECEIVE_FORM = {
    "One receipt, several tenders or accounts", &RECEIVE, "Taken: X prints the receipt.",
    .inputs = {{"accounts", "Accounts", "such as 100234=50 100871=25.40", true},
               {"cash", "Cash tendered"},
               {"check", "Check"},
               {"money_order", "Money order"},
               {"cashiers_check", "Cashier's"},
               {"card", "Card"},
               {"last_four", "Last 4 digits"},
               {"authorisation", "Authorization"},
               {"reference", "Check number"},
               {"payer", "Paid by", "the account holder", true}}};

const FormSpec VOID_FORM = {"Void a payment", &VOID_PAYMENT, "Voided.", offer_last_receipt,
                            .inputs = {{"reason", "Reason", .wide = true}, {"payment", "Receipt"}}};

void drawer_open(App *app) {
    Arena arena = {0};
    bool is_open = store_open_drawer(app->store, &arena, app->session.user);
    arena_finish(&arena);
    form_open(app, is_open ? &CLOSE_DRAWER_FORM : &OPEN_DRAWER_FORM, NULL, NULL);
}
