#include "documents/template/values.h"

#include <string.h>

Values *values_create(Arena *arena) {
    Values *values = ARENA_NEW(arena, Values);
    values->arena = arena;
    return values;
}

static Value *find(const Values *values, const char *name) {
    for (int i = values->all.count - 1; i >= 0; i--)
        if (strcmp(values->all.items[i].name, name) == 0)
            return &values->all.items[i];
    return NULL;
}

const Value *values_find(const Values *values, const char *name) {
    return find(values, name);
}

static void put(Values *values, Value value) {
    LIST_PUSH(values->arena, values->all, value);
}

static void put_number(Values *values, const char *name, int64_t number, Label label) {
    put(values, (Value){name, VALUE_TEXT, number != 0, arena_string(values->arena, label.text),
                        .number = number});
}

void put_text(Values *values, const char *name, const char *text) {
    put(values, (Value){name, VALUE_TEXT, text && *text, text});
}

void put_name(Values *values, const char *name, const char *text) {
    put(values, (Value){name, text ? VALUE_NAME : VALUE_TEXT, text && *text, text});
}

void put_word(Values *values, const char *name, const char *group, const char *key) {
    if (key)
        put(values,
            (Value){name, VALUE_WORD, true, arena_format(values->arena, "%s.%s", group, key)});
    else
        put_text(values, name, NULL);
}

void put_flag(Values *values, const char *name, bool flag) {
    put(values, (Value){name, VALUE_TEXT, flag});
}

void put_count(Values *values, const char *name, int count) {
    put_number(values, name, count, decimal_label(count, 0, 0));
}

void put_money(Values *values, const char *name, Money amount) {
    put_number(values, name, amount.cents, money_label(amount));
}

void put_quantity(Values *values, const char *name, Quantity quantity) {
    put_number(values, name, quantity.milli, quantity_label(quantity));
}

void put_ratio(Values *values, const char *name, Ratio ratio) {
    put_number(values, name, ratio.nano, ratio_label(ratio));
}

void put_date(Values *values, const char *name, Date date) {
    put(values, (Value){name, date_is_set(date) ? VALUE_DATE : VALUE_TEXT, date_is_set(date),
                        .date = date});
}

Values *put_item(Values *values, const char *name) {
    Value *list = find(values, name);
    Values *item = values_create(values->arena);
    if (!list) {
        put(values, (Value){name, VALUE_LIST, true});
        list = LIST_LAST(values->all);
    }
    LIST_PUSH(values->arena, list->items, item);
    return item;
}
