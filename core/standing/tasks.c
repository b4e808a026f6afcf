#include "core/standing/tasks.h"

Tasks account_tasks(Arena *arena, const Account *account) {
    Tasks tasks = {0};
    EACH (matter, account->requests) {
        const Event *event = matter->opened;
        if (!matter->closed)
            LIST_PUSH(arena, tasks,
                      (Task){TASK_APPROVAL, event->on, event->request->request,
                             arena_format(arena, "%s asks: %s", event->by, event->request->why)});
    }
    EACH (matter, account->conflicts) {
        const Conflict *conflict = matter->opened->conflict;
        if (!matter->closed)
            LIST_PUSH(
                arena, tasks,
                (Task){TASK_CONFLICT, matter->opened->on, conflict->id,
                       arena_format(arena, "The centre's answer to %s differs from desk %s's.",
                                    conflict->command, conflict->desk)});
    }
    for (int i = 0; i < account->disputes.count; i++) {
        const Dispute *dispute = account->disputes.items[i].opened->dispute;
        if (!account->disputes.items[i].closed)
            LIST_PUSH(arena, tasks,
                      (Task){TASK_DISPUTE, dispute->decide_by, arena_format(arena, "%d", i + 1),
                             arena_format(arena, "Decide the dispute over %s of bill %d.",
                                          USD(dispute->amount), dispute->bill)});
    }
    return tasks;
}
