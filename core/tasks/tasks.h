#pragma once

#include "core/charging/charging.h"

/* The derived queue stores these by number, so add only at the end. */
typedef enum {
    TASK_APPROVAL = 1,
    TASK_CONFLICT,
    TASK_DISPUTE,
    TASK_NOTICE,
    TASK_CORRECTION,
    TASK_FINAL_BILL,
    TASK_REAL_READ,
    TASK_PLAN_REVIEW,
    TASK_PLAN_REMOVAL,
    TASK_DISCONNECTION,
    TASK_RECONNECTION,
    TASK_FIRST_PAYMENT,
    TASK_DISQUALIFICATION,
    TASK_SMALL_PAYMENT,
    TASK_OUTBOX, /* a notice that the centre sends by itself */
    TASK_SUSPENSE,
    TASK_ORDER,        /* open; these make the dispatch list */
    TASK_ORDER_OUTBOX, /* an order that the webhook has yet to send as it stands */
    TASK_UNBILLED,     /* a run or a reviewer holds the bill */
    TASK_REREAD,
    TASK_DEPOSIT_RETURN,
    TASK_CREDIT_LEFT, /* on a closed account */
    TASK_VISIT,
    TASK_EMAIL_OUTBOX, /* a document that the centre is to e-mail */
    TASK_EMAIL_FAILED, /* and one that it could not */
} TaskKind;

extern const char *const TASK_NAMES[];

/* Something on an account that waits for a person. It follows from the account, and goes when the
 * thing is done or is no longer called for. */
typedef struct {
    TaskKind kind;
    Date due_on;     /* where no rule sets a day, the day it arose */
    const char *ref; /* a request's or command's id, a dispute's number or a notice's name */
    const char *text;
} Task;

typedef LIST(Task) Tasks;

/* `standing` is NULL for an account that was never opened. */
Tasks account_tasks(Arena *arena, const Account *account, const Standing *standing);
/* For a bill that is held, or a re-read; it has no kind if there is neither. */
Task unbilled_task(Arena *arena, const Cycling *cycling);
/* The task of answering an EVENT_REQUEST. */
Task request_task(Arena *arena, const Event *asked);
/* The oldest bill, decision or correction that has yet to go out as that notice, or NULL. Each is
 * queued once the one before it has gone. */
const Event *notice_subject(const Account *account, NoticeKind notice);
/* Whether a rule sets the task's day, so that it can be overdue. */
static inline bool task_has_deadline(const Task *task) {
    return (task->kind >= TASK_DISPUTE && task->kind <= TASK_REAL_READ) ||
           task->kind == TASK_RECONNECTION || task->kind == TASK_FIRST_PAYMENT ||
           task->kind == TASK_OUTBOX || task->kind == TASK_EMAIL_FAILED;
}

static inline bool task_is_overdue(const Task *task, Date today) {
    return task_has_deadline(task) && date_before(task->due_on, today);
}
