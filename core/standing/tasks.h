#pragma once

#include "core/standing/standing.h"

/* Stored by number in the derived queue, which is rebuilt if they change. */
typedef enum { TASK_APPROVAL = 1, TASK_CONFLICT, TASK_DISPUTE } TaskKind;

/* Something on an account that waits for a person. */
typedef struct {
    TaskKind kind;
    Date due_on;     /* for a request or conflict, the day it arose */
    const char *ref; /* the request's or command's id, or the dispute's number */
    const char *text;
} Task;

typedef LIST(Task) Tasks;

Tasks account_tasks(Arena *arena, const Account *account);
