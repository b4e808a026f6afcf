#pragma once

/* The journal and what is derived from it, in one SQLite file. Each folder uses only those before
 * it, and schema/ has the tables, each explained.
 *
 *   store/       one open store, and its journal    exchange/    what desks and the centre send
 *   indexing/    what things are found by           accounts/    reading and recording an account
 *   search/      finding a customer                 postings/    what the journal posts
 *   bank/        drafts and deposits                books/       the accountant's reports
 *   deciding/    running a command                  users/       signing in
 *   cycles/      billing cycles and runs            mailing/     finding what to print
 *   collecting/  the collections lists              reports/     the supervisor's lists
 *   importing/   what imports and exports ask       checking/    verifying everything
 *   files/       a store's file                     upgrade/     bringing an older file up to date
 *   postgres/    a centre in PostgreSQL             lifecycle/   opening, backups and moves
 *   centre/      the centre's side of sync          desk/        a desk's side
 */

#include "db/accounts/accounts.h"
#include "db/bank/bank.h"
#include "db/books/books.h"
#include "db/centre/centre.h"
#include "db/checking/check.h"
#include "db/collecting/worklists.h"
#include "db/cycles/cycles.h"
#include "db/deciding/deciding.h"
#include "db/desk/desk.h"
#include "db/exchange/exchange.h"
#include "db/files/files.h"
#include "db/importing/importing.h"
#include "db/lifecycle/lifecycle.h"
#include "db/mailing/mailing.h"
#include "db/reports/reports.h"
#include "db/reports/rosters.h"
#include "db/search/search.h"
#include "db/store/clock.h"
#include "db/store/store.h"
#include "db/upgrade/upgrade.h"
#include "db/users/users.h"
