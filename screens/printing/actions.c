/* Documents: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/printing/printing.h"

static void print_receipt(App *app) {
    if (app->receipt[0])
        receipt_open(app, app->receipt);
    else
        error_set(&app->message, ERROR_INPUT, "No receipt has been given at this terminal yet.");
}

const Action PRINTING_ACTIONS[] = {
    {"Print or e-mail a document", GROUP_BILLS, "copy duplicate letter", .key = 'x',
     .run = documents_open},
    {"E-mail a document", GROUP_BILLS, "email send copy bill receipt letter", .form = &EMAIL_FORM},
    {"Print the last receipt", GROUP_COUNTER, "", .key = 'X', .typing_key = PRESS_F(9),
     .where = ANYWHERE, .run = print_receipt},
    {0},
};
