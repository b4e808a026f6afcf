/* A clerk's drawer, from its float to its blind count. Only cash is counted. */
#include "core/commands/counter/counter.h"
#include "core/procedures/procedures.h"

enum { DENOMINATIONS = 13 };

static const Money WORTH[DENOMINATIONS] = {{10000}, {5000}, {2000}, {1000}, {500}, {200}, {100},
                                           {100},   {50},   {25},   {10},   {5},   {1}};

typedef struct {
    Money counted;
    int pieces[DENOMINATIONS];
    const char *note;
} CloseFields;

#define PIECES(name, index) FIELD_NAMED(name, CloseFields, pieces[index])

static const Schema CLOSE_FIELDS = SCHEMA_OF(
    CloseFields, FIELD(CloseFields, counted), PIECES("hundreds", 0), PIECES("fifties", 1),
    PIECES("twenties", 2), PIECES("tens", 3), PIECES("fives", 4), PIECES("twos", 5),
    PIECES("ones", 6), PIECES("dollar_coins", 7), PIECES("halves", 8), PIECES("quarters", 9),
    PIECES("dimes", 10), PIECES("nickels", 11), PIECES("pennies", 12), FIELD(CloseFields, note));

static const Schema COUNT_FIGURES =
    SCHEMA_OF(CountFigures, FIELD(CountFigures, counted), FIELD(CountFigures, expected),
              FIELD(CountFigures, over), FIELD(CountFigures, closed));

static const Schema OPEN_FIELDS =
    SCHEMA_OF(DrawerCash, FIELD_NAMED("float", DrawerCash, amount, .traits = REQUIRED));

static const Schema TURN_IN_FIELDS = SCHEMA_OF(
    DrawerCash, FIELD(DrawerCash, amount, .traits = REQUIRED | POSITIVE), FIELD(DrawerCash, note),
    FIELD(DrawerCash, receiver, .traits = IDENTIFIER, .since = 2));

/* What the drawer should hold, into `cash`. Refuses, and returns NULL, if none is open. */
static const char *require_open(Decision *decision, Money *cash) {
    const Account *account = decision->account;
    Directory *directory = decision->situation->directory;
    if (!account->drawer) {
        refuse(decision, "drawer", NO_RULE, "%s has no drawer open here.",
               decision->situation->user->user);
        return NULL;
    }
    *cash = money_add(account->drawer_cash, directory->cash_taken(directory, account->drawer));
    return account->drawer;
}

static void decide_open_drawer(Decision *decision) {
    const DrawerCash *fields = decision->fields;
    if (decision->account->drawer)
        refuse(decision, "drawer", NO_RULE, "The drawer opened on %s must be closed first.",
               DAY(account_latest(decision->account, EVENT_DRAWER_OPENED)->on));
    emit(decision, EVENT_DRAWER_OPENED, &(DrawerCash){decision->situation->serial, fields->amount});
}

static void check_receiver(Decision *decision, const char *name) {
    const User *receiver = catalog_user(decision->catalog, name);
    if (!receiver || receiver->disabled || !flags_have(receiver->roles, ROLE_SUPERVISOR))
        reject(decision, "unknown-user", "receiver: there is no supervisor %s", name);
    else if (text_equal(name, decision->situation->user->user))
        reject(decision, "malformed", "receiver: must be someone else");
}

/* A preview does not compare, as trying amounts would give the total away. */
static void decide_turn_in(Decision *decision) {
    const DrawerCash *fields = decision->fields;
    const Situation *situation = decision->situation;
    Money cash;
    const char *drawer = require_open(decision, &cash);
    if (drawer && situation->serial && !situation->money_taken && fields->amount.cents > cash.cents)
        refuse(decision, "amount", NO_RULE, "That is more cash than the drawer has taken in.");
    if (fields->receiver && !situation->money_taken)
        check_receiver(decision, fields->receiver);
    emit(decision, EVENT_TURNED_IN,
         &(DrawerCash){drawer, fields->amount, fields->note, fields->receiver});
}

static void decide_close_drawer(Decision *decision) {
    const CloseFields *fields = decision->fields;
    CountFigures *figures = decision->figures;
    DrawerClosed closed = {.note = fields->note};
    for (int i = 0; i < DENOMINATIONS; i++) {
        closed.counted.cents += WORTH[i].cents * fields->pieces[i];
        if (fields->pieces[i])
            LIST_PUSH(decision->arena, closed.pieces, (Pieces){WORTH[i], fields->pieces[i]});
    }
    if (closed.pieces.count && fields->counted.cents &&
        fields->counted.cents != closed.counted.cents)
        reject(decision, "malformed", "counted: the notes and coins come to %s, not %s",
               USD(closed.counted), USD(fields->counted));
    figures->counted = closed.counted = closed.pieces.count ? closed.counted : fields->counted;
    closed.drawer = require_open(decision, &closed.expected);
    if (closed.drawer && decision->situation->serial && decision->reply.status == STATUS_DONE)
        *figures = (CountFigures){closed.counted, closed.expected,
                                  money_subtract(closed.counted, closed.expected), true};
    emit(decision, EVENT_DRAWER_CLOSED, &closed);
}

const CommandType OPEN_DRAWER = {.name = "open-drawer",
                                 .summary = "Open your drawer at this desk",
                                 .scope = SCOPE_DRAWER,
                                 .roles = COUNTER_ROLES,
                                 .fields = &OPEN_FIELDS,
                                 .decide = decide_open_drawer};

const CommandType TURN_IN = {.name = "turn-in",
                             .summary =
                                 "Hand in cash from your drawer to a supervisor, who confirms it",
                             .scope = SCOPE_DRAWER,
                             .roles = COUNTER_ROLES,
                             .fields = &TURN_IN_FIELDS,
                             .decide = decide_turn_in};

const CommandType CLOSE_DRAWER = {.name = "close-drawer",
                                  .summary = "Close your drawer with a count of its cash, in all "
                                             "or by denomination; over or short is posted",
                                  .scope = SCOPE_DRAWER,
                                  .roles = COUNTER_ROLES,
                                  .fields = &CLOSE_FIELDS,
                                  .figures = &COUNT_FIGURES,
                                  .decide = decide_close_drawer};
