#pragma once

/* What the files that read a URDB record share. */

#include "formats/json/json.h"
#include "formats/rates/rates.h"
#include "formats/table/table.h"

typedef struct {
    Arena *arena;
    json_t *record;
    Rate *rate;
    const char *unsupported;
    Error *error;
} Reader;

/* Reads one record, in either form. */
bool urdb_read_record(Arena *arena, json_t *record, Rate *rate, Error *error);
/* In any case, as exports differ. NULL if it is absent or null. */
json_t *urdb_member(json_t *object, const char *name);
/* A member as a whole number of 10^-places; 0 if it is absent. */
bool urdb_figure(Reader *reader, json_t *object, const char *name, int places, int64_t *value);
/* Whether any price in it is not zero. */
bool urdb_charges_anything(json_t *value);
/* Notes something that no bill could be right without. */
void urdb_cannot_price(Reader *reader, const char *what);

/* bulk.c */

/* Renames and reshapes a record of the bulk download's JSON to be as the API gives it. */
void urdb_from_bulk(json_t *record);

/* schedule.c */
bool urdb_read_energy(Reader *reader);
bool urdb_read_demand(Reader *reader);

/* terms.c */
/* After the demand charges. */
bool urdb_read_ratchet(Reader *reader);
/* Returns what it leaves unpriced, or NULL. */
const char *urdb_read_exports(Reader *reader, bool has_sell_price);
