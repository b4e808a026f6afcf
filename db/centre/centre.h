#pragma once

/* The centre: its desks, its side of a round, and how far each notice has got.
 *
 *   desks.c     inviting and revoking     exchange.c  a round       parcels.c     one command
 *   held.c      waiting after a restore   copies.c    copied caches deliveries.c  notices
 */

#include "db/exchange/exchange.h"

/* At the centre. An invitation's code works once, for a week. */
bool store_invite(Store *store, const char *name, uint8_t code[KEY_BYTES], Error *error);
/* `number` is that of a desk which is joining again, or 0. */
bool store_admit(Store *store, Arena *arena, Bytes code, Bytes credential, int number, Desk *desk,
                 Error *error);
bool store_identify(Store *store, Arena *arena, Bytes credential, Desk *desk, Error *error);
bool store_revoke(Store *store, const char *name, Error *error);
/* Does the slow part of checking who signed each command, which needs no turn to write. Any that it
 * cannot verify, or whose user's key then changes, is checked again by store_exchange. */
void store_verify_signatures(const Store *store, Arena *arena, Upload *upload);
/* Decides the desk's new commands, once each, and gives it the next entries that it lacks. */
bool store_exchange(Store *store, Arena *arena, const Desk *desk, const Upload *upload,
                    Download *download, Error *error);

bool store_desks(Store *store, Arena *arena, Desks *desks, Error *error);

/* Decides the commands that have waited long enough for other desks since a restore. */
bool store_release_held(Store *store, Error *error);

typedef enum { DELIVERY_WAITING, DELIVERY_SENT, DELIVERY_FAILED } DeliveryState;

/* One notice's progress with one address. Its id is the notice's, a slash and the channel. */
typedef struct {
    DeliveryState state;
    int attempts;
    int64_t next_at; /* seconds since 1970 */
    const char *why; /* the last attempt failed */
} Delivery;

bool store_delivery(Store *store, Arena *arena, const char *id, Delivery *delivery, Error *error);
bool store_set_delivery(Store *store, const char *id, const Delivery *delivery, Error *error);
bool store_forget_deliveries(Store *store, const char *notice, Error *error);
/* Of the servers that share a centre, one at a time sends notices. 0 seconds lets go. */
bool store_lease_outbox(Store *store, int64_t holder, int seconds, bool *held, Error *error);
