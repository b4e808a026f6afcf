#pragma once

#include "core/base/arena.h"

/* A formatted value, returned by value so that it can be an argument to printf. */
typedef struct {
    char text[48];
} Label;

/* Whether both are NULL or both are the same text. */
bool text_equal(const char *a, const char *b);
/* `text`, or `otherwise` if it is NULL. */
const char *text_or(const char *text, const char *otherwise);
/* The ending of a regular plural. */
const char *text_plural(long count);
/* "from_bill" as "From bill", and "enroll-epp" as "Enroll epp". */
const char *text_as_words(Arena *arena, const char *name);
/* Whether `text` is well-formed UTF-8 with no control characters. */
bool text_is_printable(const char *text);
/* Overwrites with '?' each byte that text_is_printable would object to. */
void text_make_printable(char *text);
/* Overwrites with '*' all but the last four digits of whatever could be a card number. */
void text_mask_cards(char *text);
