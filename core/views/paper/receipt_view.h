#pragma once

/* A receipt: which accounts it paid, how it left them, and whether it still stands. */

#include "core/views/paper/as_of.h"

typedef struct {
    const Share *share;
    const Account *account;
    Money fee;
    Date voided_on;
    Date returned_on;
    bool shows_balance; /* somebody else who pays is not told it, and the rest is then unset */
    Money balance;
    Money credit;
    bool prepaid;
    Money grace;
} ShareView;

typedef struct {
    LIST(ShareView) shares;
    Money total;
    Money voided;
} ReceiptView;

/* `accounts` has one for each of the receipt's shares, in order. */
ReceiptView receipt_view(Arena *arena, const Catalog *catalog, const Receipt *receipt,
                         const Account *const *accounts);
