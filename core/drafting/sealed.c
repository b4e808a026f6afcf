/* The form of a bank account number, plain and sealed. db/bank/ does the sealing. */
#include <string.h>

#include "core/drafting/drafting.h"

enum { BANK_ACCOUNT_LENGTH_MIN = 4 };

const char *bank_account_plain(Arena *arena, const char *typed) {
    char *plain = arena_alloc(arena, strlen(typed) + 1);
    size_t length = 0;
    for (; *typed; typed++)
        if (*typed != ' ' && *typed != '-')
            plain[length++] = *typed;
    bool sound = length >= BANK_ACCOUNT_LENGTH_MIN && length <= BANK_ACCOUNT_LENGTH_MAX &&
                 !plain[strspn(plain, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ")] &&
                 strpbrk(plain, "123456789");
    return sound ? plain : NULL;
}

bool is_sealed_to(Bytes sealed, Bytes key) {
    return sealed.size == SEALED_MARK_BYTES + SEALED_BOX_BYTES && key.size == SEALING_KEY_BYTES &&
           memcmp(sealed.data, key.data, SEALED_MARK_BYTES) == 0;
}
