/* What keeps an account in the queue until it is billed. */
#include "core/tasks/tasks.h"

static const char *with_note(Arena *arena, const char *text, const char *note) {
    return arena_format(arena, "%s%s%s", text, note ? " " : "", text_or(note, ""));
}

Task unbilled_task(Arena *arena, const Cycling *cycling) {
    Date since = date_or(cycling->held_on, cycling->reviewed_on);
    const char *note = cycling->review.note;
    if (cycling->review.verdict == VERDICT_REREAD)
        return (Task){TASK_REREAD, cycling->reviewed_on, "",
                      with_note(arena, "Read the meter again, for its bill.", note)};
    if (cycling->review.verdict == VERDICT_HOLD)
        return (Task){TASK_UNBILLED, since, "",
                      with_note(arena, "A reviewer holds the bill.", note)};
    if (cycling->review.verdict == VERDICT_ESTIMATE)
        return (Task){TASK_UNBILLED, since, "", "To be estimated when its cycle is released."};
    if (!cycling->held_why)
        return (Task){0};
    return (Task){TASK_UNBILLED, cycling->held_on, "",
                  arena_format(arena, "Not billed%s: %s",
                               cycling->review.verdict ? " yet, though accepted" : "",
                               cycling->held_why)};
}
