/* One receipt for several tenders and several accounts. It becomes a payment for each account and
 * tender, all of which are recorded together or not at all. */
#include "core/commands/commands.h"
#include "core/commands/counter/counter.h"
#include "core/procedures/procedures.h"

enum { SHARES_MAX = 50 };

static const Schema RECEIVE_FIELDS = SCHEMA_OF(
    ReceiveFields,
    FIELD(ReceiveFields, accounts, .traits = REQUIRED | KEYED, .items = &SHARE_SCHEMA),
    FIELD(ReceiveFields, cash), FIELD(ReceiveFields, check), FIELD(ReceiveFields, money_order),
    FIELD(ReceiveFields, cashiers_check), FIELD(ReceiveFields, card),
    FIELD(ReceiveFields, last_four), FIELD(ReceiveFields, authorisation),
    FIELD(ReceiveFields, reference), FIELD(ReceiveFields, payer));

/* Cash comes last, as only cash gives change. */
static Tenders tenders_of(Arena *arena, const ReceiveFields *fields) {
    const Tender all[] = {
        {METHOD_CHECK, fields->check, .reference = fields->reference},
        {METHOD_MONEY_ORDER, fields->money_order, .reference = fields->reference},
        {METHOD_CASHIERS_CHECK, fields->cashiers_check, .reference = fields->reference},
        {METHOD_CARD, fields->card, fields->last_four, fields->authorisation},
        {METHOD_CASH, fields->cash}};
    Tenders tenders = {0};
    for (int i = 0; i < COUNT_OF(all); i++)
        if (all[i].amount.cents)
            LIST_PUSH(arena, tenders, all[i]);
    return tenders;
}

static Money check_change(Decision *decision, const Receipt *receipt, Money cash) {
    Money tendered = NO_MONEY;
    Money owed = NO_MONEY;
    EACH (tender, receipt->tenders)
        tendered = money_add(tendered, tender->amount);
    EACH (share, receipt->shares)
        owed = money_add(owed, share->amount);
    Money change = money_subtract(tendered, owed);
    if (change.cents < 0)
        reject(decision, "malformed", "The tenders are %s short of the %s being paid.",
               USD(money_negate(change)), USD(owed));
    else if (change.cents && change.cents >= cash.cents)
        reject(decision, "malformed",
               "The tenders are %s over, and change is given only for cash that is used.",
               USD(change));
    return change;
}

static bool has_check(const Checks *checks, const char *text) {
    EACH (check, *checks)
        if (text_equal(check->text, text))
            return true;
    return false;
}

/* What `pay` would say of the account's whole share, by this tender. */
static void check_part(Decision *decision, const Share *share, PayFields fields) {
    Situation situation = *decision->situation;
    Others found = decision_find_others(decision, (Lookup){share->account, .with_pending = true});
    if (!found.count) {
        reject(decision, "unknown-account", "There is no account %s.", share->account);
        return;
    }
    situation.account = found.items[0].account;
    fields.amount = share->amount;
    Reply reply =
        decide(decision->arena, &situation, &(Command){&PAY, .fields = &fields, .at = decision->at})
            .reply;
    Check named = {STATUS_DONE,
                   .text = arena_format(decision->arena, "Pays %s for %s.", USD(share->amount),
                                        situation.account->contact.name)};
    LIST_PUSH(decision->arena, reply.checks, named);
    EACH (check, reply.checks) {
        check->text = arena_format(decision->arena, "%s: %s", share->account, check->text);
        if (!has_check(&decision->reply.checks, check->text))
            LIST_PUSH(decision->arena, decision->reply.checks, *check);
    }
    decision->reply.status =
        reply.status > decision->reply.status ? reply.status : decision->reply.status;
}

/* Each account in turn takes from what is left of the tenders. */
static void divide(Decision *decision, const Receipt *receipt) {
    const Tender *tender = receipt->tenders.items;
    Money left = tender->amount;
    EACH (share, receipt->shares) {
        for (Money owed = share->amount; owed.cents > 0;) {
            if (left.cents == 0)
                left = (++tender)->amount;
            PayFields part = {money_min(owed, left),
                              tender->method,
                              CHANNEL_COUNTER,
                              .reference = tender->reference,
                              .payer = receipt->payer,
                              .last_four = tender->last_four,
                              .authorisation = tender->authorisation};
            owed = money_subtract(owed, part.amount);
            left = money_subtract(left, part.amount);
            check_part(decision, share, part);
            LIST_PUSH(decision->arena, decision->parts,
                      (Command){&PAY, .account = share->account,
                                .fields = arena_copy(decision->arena, &part, sizeof part),
                                .at = decision->at});
        }
    }
}

static void decide_receive(Decision *decision) {
    const ReceiveFields *fields = decision->fields;
    PayFigures *figures = decision->figures;
    Receipt receipt = {decision->situation->serial, fields->payer,
                       tenders_of(decision->arena, fields), fields->accounts};
    if (receipt.shares.count > SHARES_MAX)
        reject(decision, "malformed", "accounts: a receipt has at most %d", SHARES_MAX);
    if ((fields->last_four || fields->authorisation) && !fields->card.cents)
        reject(decision, "malformed", "last_four and authorisation go with a card.");
    figures->change = receipt.change = check_change(decision, &receipt, fields->cash);
    /* From a desk, the payments come as commands of their own. */
    if (decision->reply.status == STATUS_DONE && !decision->situation->money_taken)
        divide(decision, &receipt);
    figures->receipt = decision->reply.status == STATUS_DONE ? receipt.receipt : NULL;
    emit(decision, EVENT_RECEIPT, &receipt);
}

const CommandType RECEIVE = {.name = "receive",
                             .summary =
                                 "Take several tenders, for one account or several, on one receipt",
                             .scope = SCOPE_DRAWER,
                             .roles = COUNTER_ROLES,
                             .fields = &RECEIVE_FIELDS,
                             .figures = &PAY_FIGURES,
                             .decide = decide_receive};
