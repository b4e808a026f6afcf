#pragma once

/* The named values that a template is filled with. */

#include "documents/template/document.h"

typedef enum {
    VALUE_TEXT,
    VALUE_NAME, /* of a rate, rider or the like, which the words file may translate */
    VALUE_WORD, /* a key of the words file */
    VALUE_DATE,
    VALUE_LIST,
} ValueKind;

typedef struct {
    const char *name;
    ValueKind kind;
    bool holds; /* it is neither missing, empty, zero nor false */
    const char *text;
    Date date;
    int64_t number;
    LIST(Values *) items;
} Value;

struct Values {
    Arena *arena;
    LIST(Value) all;
};

/* Empty. Whatever is put in it later is allocated from the same arena. */
Values *values_create(Arena *arena);
/* The last that was put under the name, or NULL. */
const Value *values_find(const Values *values, const char *name);

/* Names are not copied, nor is text, which may be NULL. */
void put_text(Values *values, const char *name, const char *text);
void put_name(Values *values, const char *name, const char *text);
/* The word "GROUP.KEY", or nothing if `key` is NULL. */
void put_word(Values *values, const char *name, const char *group, const char *key);
void put_flag(Values *values, const char *name, bool flag);
void put_count(Values *values, const char *name, int count);
void put_money(Values *values, const char *name, Money amount);
void put_quantity(Values *values, const char *name, Quantity quantity);
void put_ratio(Values *values, const char *name, Ratio ratio);
void put_date(Values *values, const char *name, Date date);
/* Adds an item to the list of that name, and returns it. */
Values *put_item(Values *values, const char *name);
