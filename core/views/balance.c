#include "core/views/balance.h"

typedef struct {
    Arena *arena;
    BalanceParts parts;
    Money left; /* of the balance */
} Teller;

static void add(Teller *teller, Money amount, const char *words) {
    if (amount.cents)
        LIST_PUSH(teller->arena, teller->parts, (BalancePart){amount, words});
    teller->left = money_subtract(teller->left, amount);
}

BalanceParts balance_parts(Arena *arena, const Account *account, const Standing *standing) {
    Teller teller = {arena, .left = account->balance};
    Installment next = standing_next_due(standing);
    Money plan =
        standing->epp.active ? money_add(standing->epp.balance, standing->epp.carry) : NO_MONEY;
    add(&teller, standing->past_due, "past due");
    if (teller.parts.count)
        teller.parts.items->is_past_due = true;
    add(&teller, next.amount, arena_format(arena, "due %s", date_short(next.on).text));
    add(&teller, standing_disputed(standing), "in dispute");
    add(&teller, plan, plan.cents > 0 ? "behind on the plan" : "ahead on the plan");
    if (standing->prepaid.active) {
        add(&teller, standing->prepaid.grace, "to repay");
        add(&teller, money_negate(standing->prepaid.credit), "prepaid");
    }
    add(&teller, money_negate(standing->ledger.credit), "paid ahead");
    add(&teller, teller.left, "due later");
    return teller.parts;
}
