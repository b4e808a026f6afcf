#pragma once

/* What the files of this folder share, and what keeps their tables. */

#include "db/internal.h"

typedef LIST(const char *) Words;

/* In plain lower case, with no accents. */
char *search_fold(Arena *arena, const char *text);
/* Only the letters and digits of `text`, and its spaces if `spaced`. */
const char *search_squeeze(Arena *arena, const char *text, bool spaced);
/* The folded words of `text`. An e-mail address is one. */
Words search_split(Arena *arena, const char *text);

/* Adds what the events say to the tables of spellings and check numbers. `account` is its row's id.
 * Events may be given again. */
void search_learn(Store *store, Arena *arena, int64_t account, Events events);
void learn_spellings(Store *store, Arena *arena, const char *text);
void learn_check_number(Store *store, Arena *arena, int64_t account, const Event *payment);
/* The words of names and addresses that are close to a folded word. */
Words near_spellings(Store *store, Arena *arena, const char *word);
