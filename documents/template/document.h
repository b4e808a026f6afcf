#pragma once

/* A document before it has words, and the templates that give it them. */

#include "formats/formats.h"

typedef struct Values Values;

/* What a document says, before it has words or a shape. */
typedef struct {
    const char *template;
    const char *rulebook; /* NULL if it is of no open account */
    Language language;    /* the customer's, which the caller may change */
    bool training;
    Values *values;
    const BillMessage *message;   /* may be NULL */
    const Letterhead *letterhead; /* overrides the template's; may be NULL */
    const Relative *copy_to;      /* the third person who gets a copy; may be NULL */
} Document;

/* The built-in templates, and a folder's in place of any that it has. A zeroed one is ready, and
 * uses $METERDESK_TEMPLATES or else meterdesk/templates under $XDG_CONFIG_HOME. */
typedef struct {
    const char *folder;
    Arena arena;
    LIST(struct Template *) loaded;
} Templates;

/* Frees what has been loaded, and leaves them zeroed. */
void templates_finish(Templates *templates);
/* Reads every template as each of the catalog's books would. An error gives the file and line. */
bool templates_check(Templates *templates, const Catalog *catalog, Error *error);
/* Writes the built-in templates that the folder lacks, and counts them. */
bool templates_export(Templates *templates, int *written, Error *error);

typedef struct {
    const char *template;
    const char *fields; /* each with a space on both sides */
} Vocabulary;

/* The first has the fields that every template may use. Ends with NULL fields. */
extern const Vocabulary VOCABULARIES[];
