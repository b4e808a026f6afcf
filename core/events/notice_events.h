#pragma once

/* Notices, and holds on disconnection. */

#include "core/rules/rulebook.h"

/* A notice has been sent. Those that are still to send follow from the standing. */
typedef struct {
    NoticeKind notice;
    const char *how;
    bool failed;  /* on every channel, so it was not sent after all */
    bool written; /* to a prepaid customer who cannot be reached otherwise */
    Money named;  /* the debt that a notice of termination is for; unset in format 1 */
} Notice;

/* Service will not be cut before the day after `until`. */
typedef struct {
    Date until;
    bool medical;
    const char *reason;
} Hold;

extern const Schema NOTICE_SCHEMA;
