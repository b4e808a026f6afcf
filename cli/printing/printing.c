#include <sys/stat.h>

#include "cli/printing/printing.h"

static bool is_the_store(const Cli *cli, const char *path) {
    struct stat store;
    struct stat other;
    return stat(cli->path, &store) == 0 && stat(path, &other) == 0 &&
           store.st_dev == other.st_dev && store.st_ino == other.st_ino;
}

static void print_warning(const char *warning) {
    fprintf(stderr, "meterdesk: %s\n", warning);
}

bool printing_init(Cli *cli, Printing *printing) {
    static const Field LANGUAGE = FIELD(Printing, language, .choices = LANGUAGE_NAMES);
    const char *const *options = cli->options;
    const char *language = options[OPTION_LANGUAGE];
    int named = !!options[OPTION_PDF] + !!options[OPTION_TEXT] + !!options[OPTION_PRINTER];
    const char *path = text_or(options[OPTION_PDF], text_or(options[OPTION_TEXT], "-"));
    *printing = (Printing){{options[OPTION_TEMPLATES]},
                           {options[OPTION_PRINTER] ? PRINT_PAPER
                            : options[OPTION_PDF]   ? PRINT_PDF
                                                    : PRINT_TEXT,
                            options[OPTION_PRINTER] ? NULL : path, options[OPTION_NARROW] != NULL},
                           named > 0};
    printing->destination.on_warning = print_warning;
    if (named > 1)
        return FAIL(&cli->error, ERROR_INPUT, "give only one of --pdf, --text and --printer");
    if (is_the_store(cli, path))
        return FAIL(&cli->error, ERROR_INPUT, "%s is the store itself", path);
    language = text_equal(language, "en")   ? "english"
               : text_equal(language, "es") ? "spanish"
                                            : language;
    return !language ||
           typed_parse(cli->arena, &LANGUAGE, printing, language, (Habits){0}, &cli->error) ||
           FAIL_AT(&cli->error, "--language");
}

bool printing_send_bills(Cli *cli, PrintJob *job, BillChoice choice, int64_t *count) {
    return store_print_bills(cli->store, choice, job, count, &cli->error) &&
           (!*count || print_job_send(job, &cli->error));
}
