/* Cells for a spreadsheet, none of which can become a formula. */
#include <string.h>

#include "formats/table/table.h"

void csv_put_text(FILE *file, const char *text, char end) {
    text = text_or(text, "");
    bool quoted = strpbrk(text, ",;\"\t\r\n");
    char first = text[strspn(text, " \t\r\n")];
    if (quoted)
        putc('"', file);
    if (first && strchr("=+-@", first))
        putc('\'', file);
    for (; *text; text++) {
        if (*text == '"')
            putc('"', file);
        putc(*text, file);
    }
    if (quoted)
        putc('"', file);
    putc(end, file);
}

void csv_put_money(FILE *file, Money amount, char end) {
    fputs(decimal_label(amount.cents, MONEY_PLACES, MONEY_PLACES).text, file);
    putc(end, file);
}
