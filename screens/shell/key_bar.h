#pragma once

/* The two rows of keys under every page. Each names only keys that work there, as many as fit. */

#include "screens/parts/parts.h"

/* The screen's own keys. */
void draw_hints(App *app, Canvas *canvas, const View *view);
/* The commonest actions. */
void draw_key_bar(App *app, Canvas *canvas, const View *view);
