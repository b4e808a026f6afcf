/* Ids for rows, by which one that was taken before is known. */
#include <sodium.h>

#include "imports/internal.h"

enum { ID_HASH_BYTES = 12, ID_BASE64 = sodium_base64_VARIANT_URLSAFE_NO_PADDING };

char *id_part(Arena *arena, Bytes bytes, int length) {
    uint8_t hash[crypto_generichash_BYTES];
    char text[sodium_base64_ENCODED_LEN(ID_HASH_BYTES, ID_BASE64)];
    crypto_generichash(hash, sizeof hash, bytes.data, bytes.size, NULL, 0);
    sodium_bin2base64(text, sizeof text, hash, ID_HASH_BYTES, ID_BASE64);
    return arena_text(arena, text, (size_t)length);
}

const char *id_of_command(Arena *arena, const Command *command) {
    return id_part(arena, command_pack(arena, command), ID_PART_MAX);
}
