#pragma once

#include "screens/forms/form.h"

/* The form that assigns the item of suspense which is the choice's account. */
void assign_open(App *app, const Choice *choice);
