/* The plain bill run, of every account that has a read to bill. */
#include "db/accounts/internal.h"
#include "db/cycles/biller.h"

static bool may_run(Store *store, const Session *session, Date on, Error *error) {
    const User *user = catalog_user(&store->catalog, session->user);
    if (store_is_desk(store))
        return FAIL(error, ERROR_INPUT, "a desk does not issue bills: do this at the center");
    if (!user || user->disabled || !(user->roles.bits & BILL.roles.bits))
        return FAIL(error, ERROR_DENIED, "%s may not issue bills", session->user);
    if (date_is_set(on) && !store_is_training(store))
        return FAIL(error, ERROR_INPUT, "a live store takes no --on: the clock gives the date");
    if (date_is_set(on) && date_before(on, store->catalog.calendar))
        return FAIL(error, ERROR_INPUT, "--on: the calendar is at %s, and only moves forward",
                    date_iso(store->catalog.calendar).text);
    return true;
}

bool store_run(Store *store, const Session *session, Date on, BillRun *run, Error *error) {
    if (!store_refresh(store, NULL, error) || !may_run(store, session, on, error))
        return false;
    if (store_is_training(store) && !date_is_set(date_or(on, store->catalog.calendar)))
        return true; /* the calendar has not started, so there are no accounts */
    if (!work_up_to(store, date_or(on, store_today(store)), error) ||
        !store_finish_releases(store, &(BillRun){0}, error))
        return false;
    int64_t total =
        run->on_progress
            ? sql_number(store, sql(store, "SELECT count(*) FROM accounts WHERE billable", ""))
            : 0;
    Biller biller = {store, session->user, .run = run};
    PlainRun record = {0};
    for (bool more = true; more;) {
        if (run->on_progress)
            run->on_progress(biller.done, total);
        begin_writing(store);
        if (!record.progress.number)
            record.progress.after = store->head;
        more = biller_issue_some(&biller);
        run_record_plain(store, session->user, run, &record);
        if (!biller_end_batch(&biller, more, error))
            return false;
    }
    return true;
}
