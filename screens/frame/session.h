#pragma once

/* Who is at the terminal. */

#include "screens/screens.h"

/* NULL if nobody is signed in. */
const User *app_user(const App *app);
/* Remembers that the user opened the account. It is recorded at the next pause. */
void app_note_look(App *app, const char *account);
/* The borrower is the user until the screens opened from now on have closed. */
void app_lend(App *app, const Session *borrower);
void app_take_back(App *app);
void app_sign_out(App *app);
/* If no key is pressed; 0: never. */
int64_t app_locks_at(const App *app);
