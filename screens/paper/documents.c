#include "screens/frame/app.h"

void documents_open(App *app) {
    app_say(app, "There are no documents to print.");
}

void receipt_open(App *app, const char *receipt) {
    app_say(app, "Receipt %s cannot be printed.", receipt);
}
