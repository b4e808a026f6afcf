/* Tasks shared between two threads. */
#include "db/store/sharing.h"

static void work_through(Sharing *sharing, Hand hand) {
    for (int task; sharing->taken < sharing->tasks && (task = sharing->taken++) < sharing->tasks;)
        sharing->work(sharing->context, hand, task);
}

static void *help(void *context) {
    work_through(context, HAND_HELPERS);
    return NULL;
}

void sharing_start(Sharing *sharing) {
    sharing->helped =
        sharing->tasks > 1 && pthread_create(&sharing->helper, NULL, help, sharing) == 0;
}

void sharing_finish(Sharing *sharing) {
    work_through(sharing, HAND_CALLERS);
    if (sharing->helped)
        pthread_join(sharing->helper, NULL);
    sharing->helped = false;
}
