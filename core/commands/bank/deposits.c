/* The utility's own bank, and the deposits that go to it. */
#include <string.h>

#include "core/commands/bank/bank.h"
#include "core/decision/decision.h"

enum { COMPANY_ID_LENGTH_MAX = 10, DEPOSITS_TOLD = 12 };

typedef struct {
    Date to;
    Date from;
} DepositFields;

static const Schema DEPOSIT_FIELDS =
    SCHEMA_OF(DepositFields, FIELD(DepositFields, to), FIELD(DepositFields, from));

static const Schema DEPOSIT_FIGURES =
    SCHEMA_OF(DepositFigures, FIELD(DepositFigures, first), FIELD(DepositFigures, last),
              FIELD(DepositFigures, total));

static void decide_set_bank(Decision *decision) {
    const UtilityBank *bank = decision->fields;
    const char *id = bank->company_id;
    if (routing_fault(bank->routing))
        reject(decision, "malformed", "routing: %s", routing_fault(bank->routing));
    if (strlen(id) > COMPANY_ID_LENGTH_MAX ||
        id[strspn(id, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ")])
        reject(decision, "malformed",
               "company_id: is up to %d digits or capitals, as the bank gave it",
               COMPANY_ID_LENGTH_MAX);
    pass(decision, NO_RULE, "Customers' statements will show the first 16 letters of the company.");
    emit(decision, EVENT_BANK_SET, bank);
}

static void decide_make_deposit(Decision *decision) {
    const DepositFields *fields = decision->fields;
    DepositFigures *figures = decision->figures;
    Directory *directory = decision->situation->directory;
    int number = decision->catalog->bank_deposits.count;
    if (date_is_set(fields->from) && number) {
        reject(decision, "malformed",
               "from: is only for the first deposit; each later one follows the last");
        return;
    }
    BankDeposits deposits = directory->undeposited(directory, decision->arena, fields->from,
                                                   date_or(fields->to, decision->today));
    if (!deposits.count)
        refuse(decision, "nothing", NO_RULE, "Nothing is waiting to be deposited.");
    figures->first = deposits.count ? number + 1 : 0;
    EACH (deposit, deposits) {
        figures->last = deposit->number = ++number;
        figures->total = money_add(figures->total, deposit->total);
        if (deposit - deposits.items < DEPOSITS_TOLD)
            pass(decision, NO_RULE, "Deposit %d: %s of %s, entered on %s.", number,
                 USD(deposit->total), deposit_words(deposit->kind), DAY(deposit->day));
        emit(decision, EVENT_BANK_DEPOSIT, deposit);
    }
    if (deposits.count > DEPOSITS_TOLD)
        pass(decision, NO_RULE, "And %d more, for %s in all.", deposits.count - DEPOSITS_TOLD,
             USD(figures->total));
}

const CommandType SET_BANK = {.name = "set-bank",
                              .summary = "Say which bank sends the utility's drafts",
                              .scope = SCOPE_STORE,
                              .roles = MANAGING_ROLES,
                              .fields = &BANK_SET_FIELDS,
                              .decide = decide_set_bank,
                              .centre_only = true,
                              .since = 2};

const CommandType MAKE_DEPOSIT = {
    .name = "make-deposit",
    .summary = "Put every tender that is in no deposit into one, for its day and kind",
    .scope = SCOPE_STORE,
    .roles = COUNTER_ROLES,
    .fields = &DEPOSIT_FIELDS,
    .figures = &DEPOSIT_FIGURES,
    .decide = decide_make_deposit,
    .centre_only = true,
    .since = 2};
