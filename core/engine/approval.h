#pragma once

#include "core/commands/commands.h"

/* The fields of approve, deny and close-conflict. */
typedef struct {
    const char *request;
    const char *note;
    Money amount;     /* to approve, in place of what was asked */
    const char *seen; /* from the reply to a preview */
} AnswerFields;

typedef struct {
    const char *what;
    const char *reviewer; /* the only one who can confirm it; unset: any other supervisor */
} ReviewFields;

/* The request with this id: the account's, or with no account the store's own. `opened` is NULL if
 * there is none. */
Question request_find(const Catalog *catalog, const Account *account, const char *id);
/* Makes an approval be of just what its preview showed. Any other command is left as it is. */
void command_as_seen(Arena *arena, Command *command, const Reply *preview);
/* Whether it is the id of a review that the engine raised. */
bool review_is_id(const char *id);
/* The serial of the command that raised the review with this id; NULL if it is no review's id. */
const char *review_origin(Arena *arena, const char *id);
