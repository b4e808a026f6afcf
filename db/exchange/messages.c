/* The field tables of what crosses the wire. */
#include "db/exchange/exchange.h"

static const Schema PARCEL_NAME_SCHEMA =
    SCHEMA_OF(ParcelName, FIELD(ParcelName, desk), FIELD(ParcelName, number));

const Schema PARCEL_SCHEMA =
    SCHEMA_OF(Parcel, FIELD(Parcel, number), FIELD(Parcel, relayed), FIELD(Parcel, signature),
              FIELD(Parcel, lost_seq, .since = 2),
              FIELD(Parcel, after, .items = &PARCEL_NAME_SCHEMA, .since = 2));

const Schema UPLOAD_SCHEMA =
    SCHEMA_OF(Upload, FIELD(Upload, after), FIELD(Upload, digest),
              FIELD(Upload, parcels, .items = &PARCEL_SCHEMA),
              FIELD(Upload, seals, .items = &SEAL_SCHEMA), FIELD(Upload, format, .since = 2));

static const Schema ROW_SCHEMA = SCHEMA_OF(JournalRow, FIELD(JournalRow, seq),
                                           FIELD(JournalRow, account), FIELD(JournalRow, entry));

const Schema SEAL_SCHEMA = SCHEMA_OF(Seal, FIELD(Seal, seq), FIELD(Seal, at), FIELD(Seal, hash));

const Schema DOWNLOAD_SCHEMA =
    SCHEMA_OF(Download, FIELD(Download, head), FIELD(Download, rows, .items = &ROW_SCHEMA),
              FIELD(Download, seals, .items = &SEAL_SCHEMA), FIELD(Download, applied),
              FIELD(Download, diverged), FIELD(Download, shared),
              FIELD(Download, readers_format, .since = 2, .traits = DETAIL),
              FIELD(Download, readers_desks, .since = 2, .traits = DETAIL));
