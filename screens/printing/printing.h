#pragma once

/* Documents. */

#include "screens/forms/form.h"

/* Shows the document as text, ready to print or save. */
void preview_open(App *app, DocumentKey key);
