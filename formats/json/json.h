#pragma once

/* Records to and from jansson's values. */

#include <jansson.h>

#include "formats/json/lines.h"

enum { JSON_DEPTH_MAX = 32 };

/* Parses a document. The caller releases it; the error gives the place. */
json_t *json_read(const char *text, size_t length, Error *error);
/* The same with every number as a real, so that one may be too long for an integer. */
json_t *json_read_reals(const char *text, size_t length, Error *error);
/* A number's plain spelling. One with a fraction is good to 15 digits. */
const char *json_number_text(Arena *arena, const json_t *number);

/* Takes the schema's fields out of `object`, and leaves any others in it. */
bool record_take(Arena *arena, const Schema *schema, json_t *object, void *record, Error *error);
/* Fails, naming it, if `object` has a member left. */
bool json_is_spent(Arena *arena, json_t *object, const Schema *schema, Error *error);
/* Adds the record's fields to `object`, except text, dates and choices that are unset. */
void record_put(Arena *arena, const Schema *schema, const void *record, json_t *object);
/* One line in the arena. Releases `value`. */
const char *json_write(Arena *arena, json_t *value);
