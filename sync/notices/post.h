#pragma once

/* Carrying letters, for one round of the outbox.
 *
 *   courier.c   what is sent, and what is recorded     carriers.c  SMTP and the webhook
 *   message.c   an e-mail's bytes                      emails.c    a document that was asked for
 */

#include "sync/notices/notices.h"

/* A notice on its way to one address. */
typedef struct {
    const char *channel; /* email, sms, voice or order */
    const char *to;
    const char *copy_for; /* starts the id of a copy for someone else; NULL: the customer */
    const char *id;       /* the same on every attempt */
    const char *subject;
    const char *body;
    bool tried_before;
} Letter;

typedef enum {
    CARRIED,
    BOUNCED,      /* the address is no good, or the message is refused for good */
    DEFERRED,     /* the address cannot take it now */
    CARRIER_DOWN, /* which says nothing of the address */
} Carried;

typedef struct {
    void *curl;   /* it keeps its connection from one letter to the next */
    bool is_down; /* and so is left alone for the rest of the round */
    int refusals; /* of us, in a row */
} Circuit;

/* Set the first three, and leave the rest zero. */
typedef struct {
    const Carriers *carriers;
    /* Called about once a second while a carrier is waited for. False gives the letter up. */
    bool (*carry_on)(void *context);
    void *context;
    Circuit mail;
    Circuit webhook;
} Post;

/* Whether the letter's carrier is set, and has not been found down in this round. */
bool post_can_take(const Post *post, const Letter *letter);
/* Unless the letter is CARRIED, `why` says what happened. */
Carried post_send(Post *post, Arena *arena, const Letter *letter, Error *why);
void post_finish(Post *post);

/* The document as it is to be e-mailed. False if it can no longer be made. */
bool letter_of_email(Store *store, Arena *arena, Templates *templates, const Outcome *view,
                     const OpenEmail *email, Letter *letter, Error *why);

/* The subject and body are encoded whole, so nothing that a user typed can act as a header. */
Bytes mail_message(Arena *arena, const char *from, const Letter *letter);
