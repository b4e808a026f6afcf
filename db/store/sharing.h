#pragma once

/* A list of tasks that two threads share. A helper starts on it at once, while the caller does what
 * only it can, such as using the store; the caller then joins in. No task may touch the store. */

#include <pthread.h>
#include <stdbool.h>

typedef enum { HAND_CALLERS, HAND_HELPERS, HANDS } Hand;

/* It starts zeroed but for the first three members. */
typedef struct {
    void (*work)(void *context, Hand hand, int task);
    void *context;
    int tasks;
    _Atomic int taken;
    pthread_t helper;
    bool helped;
} Sharing;

/* If no thread can be had, the caller does every task in sharing_finish. */
void sharing_start(Sharing *sharing);
/* Returns when every task is done. It does nothing the second time, or if zeroed. */
void sharing_finish(Sharing *sharing);
