#pragma once

/* What a decision function works with. It reads the account and the rules, notes each check,
 * fills in the reply's figures as far as it can, and emits the events it would record. It goes on
 * after a failed check, so that the reply has every reason; the events are then dropped. */

#include "core/decision/command.h"

struct Decision {
    Arena *arena;
    const Situation *situation;
    const Catalog *catalog;
    const Account *account;
    const Standing *standing;
    const RuleBook *book;
    const Rule *rules;
    Date today;
    Date asked_on; /* earlier than today if a supervisor is approving it now */
    const char *asked_by;
    bool approved;
    const CommandType *type; /* of the command, or of the request that it approves */
    const char *at;
    const void *fields; /* a decision may replace them with what a request should keep */
    void *figures;
    Reply reply;
    Events events;
    Commands parts;
    Outcome so_far; /* of the events as standing_so_far last saw them */
    /* See sides.c. */
    Decision *root;         /* NULL in the command's own decision, which has the next two */
    LIST(Decision *) sides; /* on other accounts */
    AccountNames numbers;
    Events daily; /* a side's daily work, which is recorded before its events */
};

#define NO_RULE RULE_COUNT
#define DESK_ROLES                                                                                 \
    { FLAG(ROLE_REP) | FLAG(ROLE_CLERK) | FLAG(ROLE_SUPERVISOR) }
#define COUNTER_ROLES                                                                              \
    { FLAG(ROLE_CLERK) | FLAG(ROLE_SUPERVISOR) }
#define SUPERVISOR_ROLE                                                                            \
    { FLAG(ROLE_SUPERVISOR) }
#define MANAGING_ROLES                                                                             \
    { FLAG(ROLE_SUPERVISOR) | FLAG(ROLE_ADMINISTRATOR) }

/* Notes a check that holds, or one that refuses the command, or a warning that does not. The
 * decision goes on either way. */
void pass(Decision *decision, RuleId rule, const char *format, ...) PRINTF_LIKE(3);
void refuse(Decision *decision, const char *code, RuleId rule, const char *format, ...)
    PRINTF_LIKE(4);
void warn(Decision *decision, const char *code, const char *format, ...) PRINTF_LIKE(3);
/* Needs a supervisor; passes once one has approved. */
void escalate(Decision *decision, const char *code, RuleId rule, const char *format, ...)
    PRINTF_LIKE(4);
/* The command is malformed, or names something that does not exist. */
void reject(Decision *decision, const char *code, const char *format, ...) PRINTF_LIKE(3);
/* Rejects the command unless `email` is NULL or looks like an address. */
void check_email(Decision *decision, const char *email);

/* Refuses, and returns false, if the rule's value may not be charged by until it is confirmed. */
bool require_confirmed(Decision *decision, RuleId rule);
/* Refuses, and returns false, if the account has had its final read. */
bool require_in_service(Decision *decision);
/* "with the next bill", or for a closed account "by" the day that a bill would give. */
const char *with_next_bill(Decision *decision);

/* Copies `body` into the arena, and returns the copy. */
void *emit(Decision *decision, EventKind kind, const void *body);
/* Gives one of the events that have been emitted a copy of `body` in place of its own. */
void decision_amend(Decision *decision, Event *event, const void *body);
/* The account and its standing as the events so far would leave them. An event that is
 * changed afterwards, in a way that bears on the standing, needs another call. */
const Account *account_so_far(Decision *decision);
const Standing *standing_so_far(Decision *decision);

/* The minute of the day at the utility. In training it is 09:00 unless the command says. */
int decision_minute(Decision *decision);
/* Open accounts other than the decision's own. */
Others decision_find_others(Decision *decision, Lookup lookup);

/* Runs another command's decision as part of this one, and takes over its figures. */
void decide_as(Decision *decision, const CommandType *type, const void *fields);
/* What the events so far do to the balance. */
Money decision_effect(const Decision *decision);

/* sides.c */

/* The same decision on another account, which need not exist yet. What is emitted there is recorded
 * in one entry with the rest, or not at all, and what is refused there refuses the command. */
Decision *decision_enter(Decision *decision, const char *number);
/* The same if the account has been entered, or is the command's own; otherwise NULL. */
Decision *decision_entered(Decision *decision, const char *number);
/* Brings the other accounts' checks into the reply now. False if the command is refused. */
bool decision_gather(Decision *decision);
/* A number for a new account. Where none can be given, it rejects the command and gives NULL. */
const char *decision_new_number(Decision *decision);
