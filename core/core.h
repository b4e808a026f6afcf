#pragma once

/* Money, dates, rule books, rating, the account and every decision about it. No I/O, no clock.
 *
 *   base/      arenas, errors, text, exact numbers, dates, shared terms
 *   record/    field tables, and the validation, spelling and stored form derived from them
 *   rules/     rule books and their calendars
 *   account/   events, the catalog, and the account as the fold of its events
 *   standing/  what is due, late or in default on a day, by replaying the facts
 *   commands/  the command table, how a decision runs, approvals, store-wide commands
 *   service/   accounts, meters, reads and intervals
 * rating/       rates, and from usage to a bill's lines
 *   billing/      bills, estimates, corrections, disputes
 *   payments/  payments, returns, waivers and suspense
 * counter/      drawers, receipts, voids, warnings
 *   plans/     the Equal Payment Plan, deferred agreements, paying over time
 *   collections/  notices, holds, disconnection
 *   conversion/  bills, balances and plans from an earlier system
 *   prepaid/   joining, daily charges, the statement
 */

#include "core/books/books.h"
#include "core/commands/bank/bank.h"
#include "core/commands/billing/billing.h"
#include "core/commands/calls/calls.h"
#include "core/commands/conversion/conversion.h"
#include "core/commands/counter/counter.h"
#include "core/commands/counter/mail_batch.h"
#include "core/commands/cycles/cycles.h"
#include "core/commands/orders/orders.h"
#include "core/commands/payments/payments.h"
#include "core/commands/plans/plans.h"
#include "core/commands/prepaid/prepaid.h"
#include "core/commands/service/service.h"
#include "core/engine/approval.h"
#include "core/engine/gate.h"
#include "core/engine/rework.h"
#include "core/events/taken_back.h"
#include "core/procedures/collecting.h"
#include "core/procedures/procedures.h"
#include "core/registers/registers.h"
#include "core/tasks/tasks.h"
#include "core/views/audit.h"
#include "core/views/cycle/cycle.h"
#include "core/views/desk.h"
#include "core/views/difference.h"
#include "core/views/facts.h"
#include "core/views/history.h"
#include "core/views/paper/paper.h"
#include "core/views/scan_line.h"
