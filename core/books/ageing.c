#include "core/books/books.h"

Ages ages_on(Arena *arena, const Catalog *catalog, const Account *account, Date day) {
    Ages ages = {account->balance, account->balance};
    if (!account->opened)
        return ages;
    const Standing *standing = standing_on(arena, catalog, account, day);
    EACH (sum, standing->ledger.open) {
        if (!is_past_due(sum, &day))
            continue;
        int band = (days_between(sum->due_on, day) - 1) / AGE_BAND_DAYS;
        Money *late = &ages.late[band < AGE_BANDS ? band : AGE_BANDS - 1];
        *late = money_add(*late, sum->open);
        ages.not_due = money_subtract(ages.not_due, sum->open);
    }
    return ages;
}
