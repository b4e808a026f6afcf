/* Closing a call, whether or not it changed anything. */
#include <string.h>

#include "core/commands/calls/calls.h"
#include "core/decision/decision.h"

/* Calls that concern no account are kept on one of the office's own for each day. */
static const char CALLS_PREFIX[] = "@calls-";

static const char *calls_of_the_day(Arena *arena, Date today) {
    return arena_format(arena, "%s%s", CALLS_PREFIX, date_iso(today).text);
}

static void decide_close_call(Decision *decision) {
    const Account *account = decision->account;
    if (!account->opened && strncmp(account->number, CALLS_PREFIX, strlen(CALLS_PREFIX)) != 0)
        reject(decision, "unknown-account", "There is no account %s.", account->number);
    emit(decision, EVENT_CALL, decision->fields);
}

const CommandType CLOSE_CALL = {.name = "close-call",
                                .summary = "Close a call with its reason; it needs no account",
                                .scope = SCOPE_NEW_ACCOUNT,
                                .roles = DESK_ROLES,
                                .fields = &CALL_FIELDS,
                                .decide = decide_close_call,
                                .office_account = calls_of_the_day,
                                .since = 2};
