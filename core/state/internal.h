#pragma once

#include "core/state/state.h"

struct Resumed {
    const Account *account; /* as the checkpoint had it */
    Bytes standing;         /* after the last step before it */
    bool *lacked_history;
};

typedef LIST(Step) Steps;

/* Each takes any event. The first says whether it made sense. */
bool fold_service(Arena *arena, Account *account, const Event *event);
void fold_unsent(Arena *arena, Account *account, const Event *event);

/* Whether the event changes what earlier ones meant, or needs more of them than a checkpoint has.
 */
bool event_reaches_back(const Event *event);
/* The request up to which what was posted stands; NULL if there is none. */
const Event *rework_awaited(const Account *account);
/* Whether it bears on the standing. */
bool event_is_step(const Event *event);
Steps steps_of(Arena *arena, const Account *account);

/* The standing on the day of the last step, with none of what is worked out for a day. */
Standing *standing_after_steps(Arena *arena, const Catalog *catalog, const Account *account);
