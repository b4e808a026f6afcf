/* Agreeing, in a round, on the format that each desk reads. */
#include "db/exchange/exchange.h"
#include "db/store/internal.h"

bool readers_admit(Store *store, const Desk *desk, int format, Error *error) {
    format = format < FORMAT_FIRST ? FORMAT_FIRST : format;
    begin_reading(store);
    if (format < store->journal_format)
        store_fail(store, ERROR_DENIED,
                   "this center's journal is in format %d, and desk %s reads only format %d: "
                   "upgrade meterdesk there, and sync again. Its pending work is kept",
                   store->journal_format, desk->name, format);
    bool known = sql_number(store, sql(store, "SELECT format = ? FROM desks WHERE number = ?", "ii",
                                       format, desk->number));
    if (!end_transaction(store, error))
        return false;
    if (known)
        return true;
    begin_writing(store);
    sql_run(store,
            sql(store, "UPDATE desks SET format = ? WHERE number = ?", "ii", format, desk->number));
    return end_transaction(store, error);
}

void readers_tell(Store *store, Arena *arena, int format, Download *download) {
    Narrowing narrowing = gate_narrowing(arena, format < FORMAT_FIRST ? FORMAT_FIRST : format);
    download->readers_format = store->catalog.readers.format;
    download->readers_desks = store->catalog.readers.desks;
    if (narrowing.format < FORMAT_LATEST)
        *download = *(Download *)record_narrow(&narrowing, &DOWNLOAD_SCHEMA, download);
}

bool readers_hear(Store *store, const Download *download, Error *error) {
    Readers told = {download->readers_format, download->readers_desks};
    if (same_readers(told, store->catalog.readers))
        return true;
    begin_writing(store);
    sql_run(store,
            sql(store, "REPLACE INTO settings VALUES ('readers-format', ?), ('readers-desks', ?)",
                "it", told.format, text_or(told.desks, "")));
    return end_transaction(store, error);
}
