#pragma once

/* Desks and the centre, over HTTPS. docs/sync.md has the protocol.
 *
 *   wire/     what both sides use                 centre/   the routes, HTTPS in, certificates
 *   desk/     rounds, and HTTPS out               joining/  inviting a desk, and joining
 *   notices/  the outbox, SMTP and the webhook
 */

#include "sync/centre/centre.h"
#include "sync/desk/desk.h"
#include "sync/joining/joining.h"
#include "sync/notices/notices.h"
