/* Doing the steps of a list, all in one transaction. */
#include "db/accounts/accounts.h"
#include "db/collecting/worklists.h"
#include "db/deciding/deciding.h"
#include "db/mailing/mailing.h"

/* The notice just recorded. */
static bool print_notice(Store *store, Arena *arena, const char *account, PrintJob *job,
                         Error *error) {
    Document document;
    return store_document(store, arena, (DocumentKey){DOCUMENT_NOTICE, account}, &document,
                          error) &&
           print_job_add(job, &document, error);
}

static bool do_step(Store *store, Arena *arena, Arena *scratch, const Session *session,
                    WorkRow *row, Error *error) {
    Reply reply;
    if (!store_apply(store, scratch, session, &row->step, &reply, error))
        return false;
    row->done = reply.status <= STATUS_NEEDS_APPROVAL;
    if (!row->done)
        row->note = arena_string(arena, reply_reason(&reply)->text);
    else if (row->step.type == &ORDER_A_CUT)
        row->note = reply.pending ? "Ordered, once this desk syncs" : "Ordered";
    else if (row->step.type != &SEND_NOTICE)
        row->note = reply.status == STATUS_DONE ? "Written off" : "Write-off to approve";
    return true;
}

bool store_work_through(Store *store, Arena *arena, const Session *session, Worklist *list,
                        PrintJob *job, int *done, Error *error) {
    bool prints = list->kind == WORK_NOTICES;
    Arena scratch = {0};
    *done = 0;
    if (!store_begin(store, error))
        return false;
    bool sound = true;
    EACH (row, list->rows) {
        if (!sound || !row->step.type)
            continue;
        sound = do_step(store, arena, &scratch, session, row, error) &&
                (!row->done || !prints || print_notice(store, &scratch, row->account, job, error));
        *done += row->done;
        arena_reset(&scratch);
    }
    arena_finish(&scratch);
    if (sound && (!prints || !*done || print_job_send(job, error)))
        return store_commit(store, error);
    store_rollback(store);
    return false;
}
