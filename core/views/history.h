#pragma once

#include "core/state/account.h"

/* One thing that happened to an account, in a rep's words. */
typedef struct {
    const Event *event;
    Date on;
    const char *text;
    bool moves_money;
    Money amount;
    Money balance; /* after it */
} HistoryItem;

typedef LIST(HistoryItem) History;

/* Oldest first. Reads that have been billed are left out, as their bills show them. */
History account_history(Arena *arena, const Account *account);
