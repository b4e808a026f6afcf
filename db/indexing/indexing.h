#pragma once

/* What an account or a payment is found by, and the tables that hold it.
 *
 *   words.c      an account's words            checks.c  check numbers
 *   spellings.c  words that are nearly right
 */

#include "db/store/store.h"

typedef LIST(const char *) Words;

/* In plain lower case, with no accents. */
char *search_fold(Arena *arena, const char *text);
/* Only the letters and digits of `text`. */
const char *search_squeeze(Arena *arena, const char *text);
/* The folded words of `text`. An e-mail address is one. */
Words search_split(Arena *arena, const char *text);

/* All that the account is found by, folded and between spaces. */
const char *search_words(Arena *arena, const Account *account);

/* Adds what the events say to the tables of spellings and check numbers. `account` is its row's id.
 * Events may be given again. */
void search_learn(Store *store, Arena *arena, int64_t account, Events events);
/* Whether they have anything for search_learn. */
bool search_can_learn(Events events);
/* Adds the words of a name or an address. */
void learn_spellings(Store *store, Arena *arena, const char *text);
/* "#0042", "Check 42" and "42" are one number. A reference with no digits is its letters. */
const char *check_number(Arena *arena, const char *reference);
/* Adds a payment's reference, unless it was by cash or card. */
void learn_check_number(Store *store, Arena *arena, int64_t account, const Event *payment);
/* Files the references that were added while Store.indexing_in_bulk was set. */
void sort_check_numbers(Store *store);
/* The words of names and addresses that are close to a folded word. */
Words near_spellings(Store *store, Arena *arena, const char *word);
