#include "core/base/arena.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_BYTES = 512 * 1024, ALIGNMENT = 16 };

typedef struct ArenaBlock {
    struct ArenaBlock *previous;
    size_t used;
    size_t size;
    _Alignas(ALIGNMENT) unsigned char data[];
} ArenaBlock;

static void *take(Arena *arena, size_t size) {
    size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    ArenaBlock *block = arena->block;
    if (!block || block->size - block->used < size) {
        size_t room = size > BLOCK_BYTES ? size : BLOCK_BYTES;
        block = malloc(sizeof *block + room);
        if (!block)
            abort();
        *block = (ArenaBlock){.previous = arena->block, .size = room};
        arena->block = block;
    }
    void *memory = block->data + block->used;
    block->used += size;
    return memory;
}

void *arena_alloc(Arena *arena, size_t size) {
    return memset(take(arena, size), 0, size);
}

void *arena_copy(Arena *arena, const void *data, size_t size) {
    void *copy = take(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

char *arena_text(Arena *arena, const char *text, size_t length) {
    char *copy = take(arena, length + 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *arena_string(Arena *arena, const char *text) {
    return text ? arena_text(arena, text, strlen(text)) : NULL;
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
    char small[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(small, sizeof small, format, again);
    va_end(again);
    if (length < (int)sizeof small)
        return arena_text(arena, small, length < 0 ? 0 : (size_t)length);
    char *text = take(arena, (size_t)length + 1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_reset(Arena *arena) {
    while (arena->block && arena->block->previous) {
        ArenaBlock *previous = arena->block->previous;
        free(arena->block);
        arena->block = previous;
    }
    if (arena->block)
        arena->block->used = 0;
}

void arena_finish(Arena *arena) {
    arena_reset(arena);
    free(arena->block);
    arena->block = NULL;
}

void *list_grow(Arena *arena, const void *items, int count, int *capacity, size_t item_size) {
    *capacity = count < 4 ? 4 : count < 64 ? count * 4 : count * 2;
    void *grown = take(arena, item_size * (size_t)*capacity);
    return items ? memcpy(grown, items, item_size * (size_t)count) : grown;
}

bool bytes_equal(Bytes a, Bytes b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

void buffer_reserve(Buffer *buffer, size_t size) {
    if (buffer->capacity - buffer->size >= size)
        return;
    buffer->capacity = (buffer->size + size) * 2 + 256;
    uint8_t *grown = take(buffer->arena, buffer->capacity);
    buffer->data = buffer->size ? memcpy(grown, buffer->data, buffer->size) : grown;
}

void buffer_append(Buffer *buffer, const void *data, size_t size) {
    if (size == 0)
        return;
    buffer_reserve(buffer, size);
    memcpy(buffer->data + buffer->size, data, size);
    buffer->size += size;
}

Bytes buffer_bytes(const Buffer *buffer) {
    return (Bytes){buffer->data, buffer->size};
}
