/* Fixed-point numbers to and from text. */
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "core/base/number.h"

static bool is_decimal(const char *digits) {
    size_t whole = strspn(digits, "0123456789");
    if (digits[whole] != '.')
        return whole > 0 && digits[whole] == '\0';
    size_t fraction = strspn(digits + whole + 1, "0123456789");
    return whole + fraction > 0 && digits[whole + 1 + fraction] == '\0';
}

bool decimal_parse(const char *text, int places, int64_t limit, int64_t *value, Error *error) {
    const char *at = text + (*text == '-');
    if (!is_decimal(at))
        return FAIL(error, ERROR_INPUT, "\"%.40s\" is not a number", text);
    __int128 size = 0;
    for (; isdigit((unsigned char)*at) && size <= limit; at++)
        size = size * 10 + (*at - '0');
    at += *at == '.';
    for (int place = 0; place < places; place++)
        size = size * 10 + (isdigit((unsigned char)*at) ? *at++ - '0' : 0);
    if (size > limit)
        return FAIL(error, ERROR_INPUT, "%.40s is over the limit of %s", text,
                    decimal_label(limit, places, 0).text);
    if (at[strspn(at, "0")] != '\0')
        return places ? FAIL(error, ERROR_INPUT, "%.40s has more than %d decimals", text, places)
                      : FAIL(error, ERROR_INPUT, "%.40s is not a whole number", text);
    *value = (int64_t)(*text == '-' ? -size : size);
    return true;
}

typedef struct {
    int places;
    int least_places;
    bool commas;
    bool dollar;
} Layout;

static Label lay_out(int64_t value, Layout layout) {
    char digits[32];
    uint64_t size = value < 0 ? -(uint64_t)value : (uint64_t)value;
    int count = snprintf(digits, sizeof digits, "%0*" PRIu64, layout.places + 1, size);
    int whole = count - layout.places;
    while (count > whole + layout.least_places && digits[count - 1] == '0')
        count--;
    Label label = {0};
    char *out = label.text;
    if (value < 0)
        *out++ = '-';
    if (layout.dollar)
        *out++ = '$';
    for (int i = 0; i < count; i++) {
        if (i == whole)
            *out++ = '.';
        else if (layout.commas && i > 0 && i < whole && (whole - i) % 3 == 0)
            *out++ = ',';
        *out++ = digits[i];
    }
    return label;
}

Label decimal_label(int64_t value, int places, int least_places) {
    return lay_out(value, (Layout){.places = places, .least_places = least_places});
}

Label money_figure(Money amount) {
    return lay_out(amount.cents, (Layout){MONEY_PLACES, MONEY_PLACES, true, false});
}

Label money_label(Money amount) {
    return lay_out(amount.cents, (Layout){MONEY_PLACES, MONEY_PLACES, true, true});
}

Label quantity_label(Quantity quantity) {
    return lay_out(quantity.milli, (Layout){QUANTITY_PLACES, 0, true, false});
}

Label price_label(Price price) {
    return lay_out(price.nano, (Layout){NANO_PLACES, MONEY_PLACES, true, true});
}

Label ratio_label(Ratio ratio) {
    return decimal_label(ratio.nano, NANO_PLACES, 0);
}
