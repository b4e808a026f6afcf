#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* Memory with one lifetime: a request's or a screen's. A zeroed Arena is ready to use.
 * Allocation never fails: the process aborts when the system has no memory left, which loses
 * nothing, as every change is a transaction. */
typedef struct {
    struct ArenaBlock *block;
} Arena;

/* Zeroed memory, aligned for any type. */
__attribute__((returns_nonnull)) void *arena_alloc(Arena *arena, size_t size);
__attribute__((returns_nonnull)) void *arena_copy(Arena *arena, const void *data, size_t size);
/* A terminated copy of `length` bytes. */
char *arena_text(Arena *arena, const char *text, size_t length);
/* A copy of `text`; NULL stays NULL. */
char *arena_string(Arena *arena, const char *text);
char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
__attribute__((nonnull)) char *arena_vformat(Arena *arena, const char *format, va_list arguments);
/* Forgets every allocation, and keeps one block for the next use. */
void arena_reset(Arena *arena);
void arena_finish(Arena *arena);

#define ARENA_NEW(arena, Type) ((Type *)arena_alloc(arena, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (size_t)(count)))

/* A growable array in an arena. A zeroed list is empty. */
#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        __typeof__(Type) *items;                                                                   \
        int count;                                                                                 \
        int capacity;                                                                              \
    }

/* A copy of `items` with room for more. */
__attribute__((returns_nonnull)) void *list_grow(Arena *arena, const void *items, int count,
                                                 int *capacity, size_t item_size);

#define LIST_PUSH(arena, list, ...)                                                                \
    ((list).items = (list).items && (list).count < (list).capacity                                 \
                        ? (list).items                                                             \
                        : list_grow(arena, (list).items, (list).count, &(list).capacity,           \
                                    sizeof(__typeof__(*(list).items))),                            \
     (list).items[(list).count] = (__VA_ARGS__), (void)(list).count++)
/* Gives a copied list items of its own. */
#define LIST_OWN(arena, list)                                                                      \
    ((list).capacity = (list).count,                                                               \
     (list).items = (list).count                                                                   \
                        ? arena_copy(arena, (list).items,                                          \
                                     sizeof(__typeof__(*(list).items)) * (size_t)(list).count)     \
                        : NULL)

#define LIST_LAST(list) (&(list).items[(list).count - 1])
/* NOLINTBEGIN(bugprone-macro-parentheses): `item` is a declared name. */
#define EACH(item, list)                                                                           \
    for (__typeof__(*(list).items) *item = (list).items;                                           \
         item != NULL && item < (list).items + (list).count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

typedef struct {
    const uint8_t *data;
    size_t size;
} Bytes;

/* Whether they have the same size and content. */
bool bytes_equal(Bytes a, Bytes b);

/* Bytes being written. A zeroed Buffer with its arena set is empty. */
typedef struct {
    Arena *arena;
    uint8_t *data;
    size_t size;
    size_t capacity;
} Buffer;

/* Makes room for `size` more bytes. */
void buffer_reserve(Buffer *buffer, size_t size);
void buffer_append(Buffer *buffer, const void *data, size_t size);
Bytes buffer_bytes(const Buffer *buffer);
