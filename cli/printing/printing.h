#pragma once

/* What `print` and `run` share. */

#include "cli/cli.h"

#define TAKES_DESTINATION                                                                          \
    (TAKES(PDF) | TAKES(TEXT) | TAKES(PRINTER) | TAKES(LANGUAGE) | TAKES(TEMPLATES))

typedef struct {
    Templates templates;
    Destination destination; /* text to standard output, unless `named` */
    bool named;
    Language language; /* unset: the customer's */
} Printing;

/* Reads the options. The caller finishes the templates. */
bool printing_init(Cli *cli, Printing *printing);
/* Adds the bills to the job and sends it, unless there are none. */
bool printing_send_bills(Cli *cli, PrintJob *job, BillChoice choice, int64_t *count);
