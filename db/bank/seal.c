/* Customers' bank account numbers are sealed, where they are typed, to a key whose secret half only
 * the centre has. Each seal is random, so a number cannot be found by sealing guesses. */
#include <string.h>

#include "db/accounts/internal.h"
#include "db/bank/internal.h"

/* Every number is padded to one length, which would otherwise show. */
static Bytes seal(Arena *arena, Bytes key, const char *plain) {
    uint8_t padded[BANK_ACCOUNT_LENGTH_MAX + 1] = {0};
    uint8_t *sealed = arena_alloc(arena, SEALED_MARK_BYTES + SEALED_BOX_BYTES);
    snprintf((char *)padded, sizeof padded, "%s", plain);
    memcpy(sealed, key.data, SEALED_MARK_BYTES);
    if (crypto_box_seal(sealed + SEALED_MARK_BYTES, padded, BANK_ACCOUNT_LENGTH_MAX, key.data) != 0)
        return (Bytes){0};
    return (Bytes){sealed, SEALED_MARK_BYTES + SEALED_BOX_BYTES};
}

/* A command that is sent again under its id must be the same command, and so takes the same seal.
 */
static Bytes earlier_seal(Store *store, Arena *arena, const Command *command) {
    if (!command->id)
        return (Bytes){0};
    const Account *account = load_account(store, arena, command->account);
    EACH (event, account->events)
        if (event->kind == EVENT_MANDATE && text_equal(event->id, command->id))
            return event->mandate->bank.sealed;
    return (Bytes){0};
}

const void *seal_fields(Store *store, Arena *arena, const Command *command) {
    if ((command->type != &ENROLL_AUTOPAY && command->type != &CORRECT_AUTOPAY) ||
        command->preview || !command->account)
        return command->fields;
    TypedBankAccount *typed = arena_copy(arena, command->fields, command->type->fields->size);
    const char *plain = typed->bank_account ? bank_account_plain(arena, typed->bank_account) : NULL;
    if (plain)
        sealing_key_make(store);
    if (!plain || store->catalog.sealing_key.size != SEALING_KEY_BYTES)
        return typed; /* the decision finds it invalid, and so nothing is kept */
    typed->sealed = earlier_seal(store, arena, command);
    if (!typed->sealed.size)
        typed->sealed = seal(arena, store->catalog.sealing_key, plain);
    typed->last_four = arena_string(arena, plain + strlen(plain) - LAST_DIGITS);
    typed->bank_account = NULL;
    return typed;
}

const char *sealing_open(Arena *arena, const SealingPair *pair, const BankAccount *bank) {
    char padded[BANK_ACCOUNT_LENGTH_MAX + 1] = "";
    if (!is_sealed_to(bank->sealed, (Bytes){pair->public_key, sizeof pair->public_key}) ||
        crypto_box_seal_open((uint8_t *)padded, bank->sealed.data + SEALED_MARK_BYTES,
                             SEALED_BOX_BYTES, pair->public_key, pair->secret_key) != 0)
        return NULL;
    const char *plain = bank_account_plain(arena, padded);
    return plain && text_equal(plain + strlen(plain) - LAST_DIGITS, bank->last_four) ? plain : NULL;
}
