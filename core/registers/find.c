#include <stdlib.h>
#include <string.h>

#include "core/registers/registers.h"

enum {
    CANDIDATES_MAX = 3, /* the first under a key may be the account itself, or not yet opened */
    STEPS_MAX = 32,
};

static const char *const ID_PREFIXES[] = {"CU-", "PR-"};
static const char *const RECORD_PREFIXES[] = {"@customer:", "@premises:"};

Registers registers_of(Decision *decision) {
    return (Registers){decision->situation->directory, decision->arena, decision->today, decision};
}

const char *record_name(Arena *arena, RegisterKind kind, const char *id) {
    return arena_format(arena, "%s%s", RECORD_PREFIXES[kind], id);
}

static const char *after_prefix(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

const char *record_id(RegisterKind kind, const char *name) {
    return after_prefix(name, RECORD_PREFIXES[kind]);
}

static bool exists(const Account *account) {
    return account->opened || account->tenancy.customer || account->tenancy.premises;
}

Other registers_account(const Registers *registers, const char *number) {
    Decision *entered = registers->decision ? decision_entered(registers->decision, number) : NULL;
    Directory *directory = registers->directory;
    Other other = {0};
    if (entered) {
        other = (Other){account_so_far(entered), entered->standing};
    } else if (directory) {
        Others found = directory->find(directory, registers->arena,
                                       (Lookup){number, .with_pending = true}, registers->today);
        other = found.count ? found.items[0] : other;
    }
    return other.account && exists(other.account) ? other : (Other){0};
}

static bool is_filed_under(Arena *arena, const Account *account, const char *key) {
    Filings filings = account_filings(arena, account);
    EACH (filing, filings)
        if (text_equal(filing->key, key))
            return true;
    return false;
}

static AccountNames names_under(const Registers *registers, const char *key, int limit) {
    Directory *directory = registers->directory;
    return directory ? directory->filed_under(directory, registers->arena, key, limit)
                     : (AccountNames){0};
}

/* The index only proposes: it holds hashes, and at a desk it has later commands too. */
static Other confirmed(const Registers *registers, const char *number, const char *key) {
    Other other = registers_account(registers, number);
    return other.account && is_filed_under(registers->arena, other.account, key) ? other
                                                                                 : (Other){0};
}

Others registers_filed(const Registers *registers, const char *key, int limit) {
    AccountNames names = names_under(registers, key, limit);
    Others others = {0};
    EACH (name, names) {
        Other other = confirmed(registers, name->number, key);
        if (other.account)
            LIST_PUSH(registers->arena, others, other);
    }
    return others;
}

bool account_is_earlier(const Account *a, const Account *b) {
    int days = (b->opened ? b->opened->opened.day : 0) - (a->opened ? a->opened->opened.day : 0);
    return days ? days > 0 : strcmp(a->number, b->number) < 0;
}

/* The earliest other account that matches. For one that is not new, it must be earlier still. */
static const Account *earliest_match(const Registers *registers, RegisterKind kind,
                                     const Account *account, bool is_new) {
    Keys keys = matching_keys(registers->arena, kind, account);
    const Account *earliest = is_new ? NULL : account;
    EACH (key, keys) {
        AccountNames names = names_under(registers, *key, CANDIDATES_MAX);
        const Account *match = NULL;
        for (int i = 0; i < names.count && !match; i++) {
            if (!text_equal(names.items[i].number, account->number))
                match = confirmed(registers, names.items[i].number, *key).account;
            else if (!is_new)
                break;
        }
        if (match && (!earliest || account_is_earlier(match, earliest)))
            earliest = match;
    }
    return earliest == account ? NULL : earliest;
}

static const char *stated_id(RegisterKind kind, const Account *account) {
    const Tenancy *tenancy = &account->tenancy;
    return kind == REGISTER_PREMISES ? tenancy->premises
                                     : text_or(tenancy->merged_into, tenancy->customer);
}

const char *registers_id(const Registers *registers, RegisterKind kind, const Account *account) {
    for (int step = 0; step < STEPS_MAX && !stated_id(kind, account); step++) {
        const Account *earlier = earliest_match(registers, kind, account, false);
        if (!earlier)
            break;
        account = earlier;
    }
    return text_or(stated_id(kind, account),
                   arena_format(registers->arena, "%s%s", ID_PREFIXES[kind], account->number));
}

const char *registers_match(const Registers *registers, RegisterKind kind, const Account *account) {
    const Account *match = earliest_match(registers, kind, account, true);
    return match ? registers_id(registers, kind, match) : NULL;
}

typedef struct {
    const Registers *registers;
    RegisterKind kind;
    const char *id;
    Others members;
    Keys seen; /* accounts' numbers */
    Keys keys; /* to look under, which grow as members are found */
} Search;

static bool note_once(Arena *arena, Keys *list, const char *text) {
    EACH (known, *list)
        if (text_equal(*known, text))
            return false;
    LIST_PUSH(arena, *list, text);
    return true;
}

static void consider(Search *search, const char *number) {
    const Registers *registers = search->registers;
    if (search->members.count == REGISTER_ACCOUNTS_MAX ||
        !note_once(registers->arena, &search->seen, number))
        return;
    Other other = registers_account(registers, number);
    if (!other.account ||
        !text_equal(registers_id(registers, search->kind, other.account), search->id))
        return;
    if (other.account->opened)
        LIST_PUSH(registers->arena, search->members, other);
    Keys keys = matching_keys(registers->arena, search->kind, other.account);
    EACH (key, keys)
        note_once(registers->arena, &search->keys, *key);
}

static int by_opening(const void *left, const void *right) {
    return account_is_earlier(((const Other *)left)->account, ((const Other *)right)->account) ? -1
                                                                                               : 1;
}

Others registers_members(const Registers *registers, RegisterKind kind, const char *id) {
    Arena *arena = registers->arena;
    Search search = {registers, kind, id};
    const char *first = after_prefix(id, ID_PREFIXES[kind]);
    LIST_PUSH(arena, search.keys, id_key(arena, kind, id));
    consider(&search, record_name(arena, kind, id));
    if (first)
        consider(&search, first);
    for (int i = 0; i < search.keys.count; i++) {
        AccountNames names = names_under(registers, search.keys.items[i], REGISTER_ACCOUNTS_MAX);
        EACH (name, names)
            consider(&search, name->number);
    }
    if (search.members.count > 1)
        qsort(search.members.items, (size_t)search.members.count, sizeof(Other), by_opening);
    return search.members;
}

const char *registers_fresh_id(const Registers *registers, RegisterKind kind, const char *number) {
    Arena *arena = registers->arena;
    for (int n = 2;; n++) {
        const char *id = arena_format(arena, "%s%s.%d", ID_PREFIXES[kind], number, n);
        if (!registers_members(registers, kind, id).count &&
            !registers_account(registers, record_name(arena, kind, id)).account)
            return id;
    }
}
