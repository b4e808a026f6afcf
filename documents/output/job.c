/* Documents are spooled one by one, so a job takes the memory of one however many it has. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "documents/kinds/kinds.h"
#include "documents/output/spool.h"
#include "documents/page/layout.h"

static const char MADE_UP_LETTERHEAD[] = "The letterhead's address or phone is made up.";

struct PrintJob {
    Arena arena; /* for the document in hand */
    Templates *templates;
    Destination destination;
    FILE *spool;
    Pdf *pdf;
    bool started;
    bool made_up_letterhead;
};

PrintJob *print_job_create(Templates *templates, Destination destination, Error *error) {
    PrintJob *job = calloc(1, sizeof *job);
    if (!job)
        abort();
    *job = (PrintJob){.templates = templates, .destination = destination};
    job->spool = spool_open(&job->arena, &destination, error);
    if (!job->spool) {
        print_job_destroy(job);
        return NULL;
    }
    /* A receipt printer takes text. */
    if (destination.form == PRINT_PDF || (destination.form == PRINT_PAPER && !destination.narrow))
        job->pdf = pdf_create(job->spool);
    return job;
}

static bool add_one(PrintJob *job, const Document *document, Error *error) {
    Arena *arena = &job->arena;
    bool narrow = job->destination.narrow;
    const char *divider = job->started ? "\f" : "";
    Filled filled;
    if (!document_fill(arena, job->templates, document, narrow, &filled, error))
        return false;
    job->started = true;
    job->made_up_letterhead |= filled.made_up_letterhead;
    if (!job->pdf)
        return fprintf(job->spool, "%s%s", divider,
                       plain_text(arena, &filled, narrow ? NARROW_COLUMNS : TEXT_COLUMNS)) >= 0 ||
               FAIL(error, ERROR_STORE, "cannot write the text: %s", strerror(errno));
    if (narrow)
        pdf_add_roll(job->pdf, arena, plain_text(arena, &filled, NARROW_COLUMNS));
    else
        pdf_add_pages(job->pdf, arena, &filled);
    return pdf_check(job->pdf, false, error);
}

bool print_job_add(PrintJob *job, const Document *document, Error *error) {
    arena_reset(&job->arena);
    if (!add_one(job, document, error))
        return false;
    if (!document->copy_to || !document->copy_to->address)
        return true;
    Document copy = document_copy(&job->arena, document);
    return add_one(job, &copy, error);
}

static bool heeds(const PrintJob *job, const char *warning, Error *error) {
    const Destination *destination = &job->destination;
    if (warning && destination->on_warning)
        destination->on_warning(warning);
    return !warning || !destination->stops_at_warning ||
           FAIL(error, ERROR_INPUT, "%s Try again to go ahead.", warning);
}

bool print_job_send(PrintJob *job, Error *error) {
    return heeds(job, job->made_up_letterhead ? MADE_UP_LETTERHEAD : NULL, error) &&
           heeds(job, job->pdf ? pdf_warning(job->pdf) : NULL, error) &&
           (!job->pdf || pdf_check(job->pdf, true, error)) &&
           spool_deliver(&job->arena, job->spool, &job->destination, error);
}

void print_job_destroy(PrintJob *job) {
    if (!job)
        return;
    pdf_destroy(job->pdf);
    if (job->spool)
        fclose(job->spool);
    arena_finish(&job->arena);
    free(job);
}

bool document_print(Templates *templates, const Document *document, Destination destination,
                    Error *error) {
    PrintJob *job = print_job_create(templates, destination, error);
    bool sent = job && print_job_add(job, document, error) && print_job_send(job, error);
    print_job_destroy(job);
    return sent;
}
