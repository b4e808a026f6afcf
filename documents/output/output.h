#pragma once

/* Sending documents to a file or a printer. */

#include "documents/template/document.h"

typedef struct {
    enum { PRINT_TEXT, PRINT_PDF, PRINT_PAPER } form;
    const char *path; /* of text or PDF; "-" is standard output */
    bool narrow;
    int wait_seconds; /* for the print command; unset: as long as it takes */
    /* Told, before anything is delivered, of a made-up letterhead or a missing font. */
    void (*on_warning)(const char *warning);
    bool stops_at_warning; /* then the job fails instead, with the warning as its error */
} Destination;

/* Any number of documents on their way to one place, where nothing appears until all are ready. */
typedef struct PrintJob PrintJob;

/* `templates` and the path must outlast the job. */
PrintJob *print_job_create(Templates *templates, Destination destination, Error *error);
/* Adds the third person's copy too, if it has one who can be reached by mail. */
bool print_job_add(PrintJob *job, const Document *document, Error *error);
/* Delivers what was added, which must be something. Only print_job_destroy may follow. */
bool print_job_send(PrintJob *job, Error *error);
void print_job_destroy(PrintJob *job);
/* A job of one document. */
bool document_print(Templates *templates, const Document *document, Destination destination,
                    Error *error);
