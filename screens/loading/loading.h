#pragma once

/* Loading a file at the desk.
 *
 *   pick.c        choosing the file        mapping.c  how it is to be read
 *   first_rows.c  what that makes of it    load.c     the progress bar, and what came of it
 */

#include "imports/imports.h"
#include "screens/parts/parts.h"

extern const Screen PICK_FILE_SCREEN;

/* Shows how the file would be read, and lets the user change that before loading it. */
void mapping_open(App *app, const char *path);
/* Adds exactly FIRST_ROWS_HEIGHT rows, so that what is below them stays still as they change. */
void show_first_rows(Page *page, const ImportPreview *preview);
enum { FIRST_ROWS_HEIGHT = PREVIEW_ROWS + 2 };
/* With the line of the screen in the place of each option, such as --map. */
const char *in_desk_words(Arena *arena, const char *message);
/* Loads the file, and turns the top view, whose memory the options may be in, to showing that. */
void load_open(App *app, const ImportOptions *options);
