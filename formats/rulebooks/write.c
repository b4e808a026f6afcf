/* A rule book as YAML that rulebook_read takes back. */
#include <string.h>

#include "formats/rulebooks/rulebooks.h"

/* Quoted unless it is plainly a plain scalar. */
static void put(FILE *file, const char *indent, const char *name, const char *text) {
    if (!text)
        return;
    bool plain = !strpbrk(text, ":#\"") && !strchr("-?,[]{}&*!|>'%@`", *text);
    fprintf(file, "%s%s: %s", indent, name, plain ? "" : "'");
    for (; *text; text++) {
        if (*text == '\'' && !plain)
            putc('\'', file);
        putc(*text, file);
    }
    fputs(plain ? "\n" : "'\n", file);
}

void rulebook_write(FILE *file, const WrittenBook *book) {
    put(file, "", "rulebook", book->rulebook);
    put(file, "", "utility", book->utility);
    fputs("rules:\n", file);
    EACH (rule, book->rules) {
        fprintf(file, "  %s:\n", rule->key);
        put(file, "    ", "value", rule->value);
        put(file, "    ", "clause", rule->clause);
        put(file, "    ", "summary", rule->summary);
        put(file, "    ", "confirm", rule->confirm ? "true" : NULL);
    }
}
