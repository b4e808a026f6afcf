#include "screens/frame/app.h"

void usage_open(App *app) {
    app_say(app, "There are no charts of usage.");
}

void compare_open(App *app) {
    app_say(app, "Rates cannot be compared.");
}

void suspense_open(App *app) {
    app_say(app, "There is no suspense queue.");
}
