/* NACHA files: records of 94 characters, with or without line endings. Positions count from 1, as
 * the rules' own tables do. */
#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "formats/bank/nacha.h"

enum { RECORD_LENGTH = 94 };
static const int64_t HASH_MODULUS = INT64_C(10000000000);

typedef struct {
    int64_t records;
    int64_t hash;
    int64_t debits;
    int64_t credits;
} Totals;

/* One character, so that a name with an accent does not shift what follows it. */
static int next_character(FILE *file) {
    int c = getc(file);
    while (c != EOF && (c & 0xc0) == 0x80)
        c = getc(file);
    return c == EOF || c == '\n' || (c >= ' ' && c < 0x7f) ? c : '?';
}

/* Trailing spaces may have been trimmed, and empty lines added. False at the end. */
static bool peek(AchFile *file) {
    while (!file->has_record) {
        int length = 0;
        int c = 0;
        file->line = file->next_line;
        while (length < RECORD_LENGTH && (c = next_character(file->file)) != EOF && c != '\n')
            file->record[length++] = (char)c;
        file->next_line += c == '\n';
        if (c == EOF && !length)
            return false;
        memset(file->record + length, ' ', (size_t)(RECORD_LENGTH - length));
        file->has_record = strspn(file->record, " ") < RECORD_LENGTH;
    }
    return true;
}

static bool take(AchFile *file, char type) {
    bool is = peek(file) && file->record[0] == type;
    file->has_record &= !is;
    return is;
}

/* -1 if it is not all digits. */
static int64_t number_at(const AchFile *file, int first, int last) {
    int64_t value = 0;
    for (int i = first - 1; i < last; i++) {
        if (!isdigit((unsigned char)file->record[i]))
            return -1;
        value = value * 10 + (file->record[i] - '0');
    }
    return value;
}

static void text_at(const AchFile *file, int first, int last, char *text) {
    while (first <= last && file->record[first - 1] == ' ')
        first++;
    while (last >= first && file->record[last - 1] == ' ')
        last--;
    snprintf(text, (size_t)(last - first) + 2, "%.*s", last - first + 1, file->record + first - 1);
}

/* A transaction code's second digit is 0 to 4 for a credit, and 5 to 9 for a debit. */
static bool is_debit(const AchFile *file) {
    return file->record[2] >= '5';
}

static bool expect(AchFile *file, char type, const char *what, Error *error) {
    return take(file, type) ||
           (peek(file) ? FAIL(error, ERROR_INPUT, "a record of type %c is where %s should be",
                              file->record[0], what)
                       : FAIL(error, ERROR_INPUT, "the file is cut short: %s is missing", what));
}

static bool agrees(int64_t stated, int64_t found, const char *what, Error *error) {
    if (stated < 0)
        return FAIL(error, ERROR_INPUT, "the control record's %s is not a number", what);
    return stated == found ||
           FAIL(error, ERROR_INPUT,
                "the control record's %s is %" PRId64 ", but the entries give %" PRId64, what,
                stated, found);
}

/* Both kinds of control record have the count, and then the hash, debits and credits from `at`. */
static bool check_control(const AchFile *file, int count_at, int at, const Totals *totals,
                          Error *error) {
    return agrees(number_at(file, count_at, at - 1), totals->records, "count", error) &&
           agrees(number_at(file, at, at + 9), totals->hash % HASH_MODULUS, "entry hash", error) &&
           agrees(number_at(file, at + 10, at + 21), totals->debits, "total of debits in cents",
                  error) &&
           agrees(number_at(file, at + 22, at + 33), totals->credits, "total of credits in cents",
                  error);
}

static bool check_batch(AchFile *file, Totals *all, Error *error) {
    Totals batch = {0};
    while (take(file, '6')) {
        int64_t amount = number_at(file, 30, 39);
        if (amount < 0 || number_at(file, 2, 11) < 0)
            return FAIL(error, ERROR_INPUT, "the entry's code, bank or amount is not a number");
        if (batch.records > COUNT_MAX * 10L)
            return FAIL(error, ERROR_INPUT,
                        "the batch has more entries than its control can count");
        batch.hash += number_at(file, 4, 11);
        *(is_debit(file) ? &batch.debits : &batch.credits) += amount;
        for (batch.records++; take(file, '7');)
            batch.records++;
    }
    *all = (Totals){all->records + batch.records, (all->hash + batch.hash) % HASH_MODULUS,
                    all->debits + batch.debits, all->credits + batch.credits};
    return expect(file, '8', "the batch's control record", error) &&
           check_control(file, 5, 11, &batch, error);
}

/* Several files may have been joined end to end. */
static bool check_files(AchFile *file, Error *error) {
    do {
        Totals all = {0};
        int64_t batches = 0;
        if (!expect(file, '1', "the file's header", error))
            return false;
        for (; batches <= COUNT_MAX * 10L && take(file, '5'); batches++)
            if (!check_batch(file, &all, error))
                return false;
        if (!expect(file, '9', "the file's control record", error) ||
            !agrees(number_at(file, 2, 7), batches, "count of batches", error) ||
            !check_control(file, 14, 22, &all, error))
            return false;
        while (peek(file) && strspn(file->record, "9") == RECORD_LENGTH)
            take(file, '9');
    } while (peek(file));
    return true;
}

bool ach_is_file(FILE *text) {
    AchFile file = {text};
    bool is = take(&file, '1') && number_at(&file, 2, 3) >= 0 && number_at(&file, 24, 29) >= 0;
    fseek(text, 0, SEEK_SET);
    return is;
}

bool ach_open(FILE *text, AchFile *file, Error *error) {
    *file = (AchFile){text, .next_line = 1};
    if (!check_files(file, error)) {
        ach_close(file);
        return FAIL_AT(error, "line %ld", file->line);
    }
    *file = (AchFile){text, ftell(text), .next_line = 1};
    fseek(text, 0, SEEK_SET);
    return true;
}

void ach_close(AchFile *file) {
    fclose(file->file);
}

/* R61, R62 and R67 to R77 are about an earlier return. */
AchKind ach_kind_of(const char *code) {
    if (!*code || strspn(code + 1, "0123456789") != 2 || code[3])
        return ACH_OTHER;
    int reason = (code[1] - '0') * 10 + (code[2] - '0');
    if (*code != 'R')
        return *code == 'C' ? ACH_CHANGE : ACH_OTHER;
    return reason == 61 || reason == 62 || (reason >= 67 && reason <= 77) ? ACH_DISHONOURED
                                                                          : ACH_RETURNED_DEBIT;
}

/* Addenda 99 is a return, and 98 a change. */
static void read_addenda(const AchFile *file, bool debit, AchEntry *entry) {
    int64_t type = number_at(file, 2, 3);
    if (type != 98 && type != 99)
        return;
    text_at(file, 4, 6, entry->code);
    text_at(file, 7, 21, entry->trace);
    if (type == 98)
        text_at(file, 36, 64, entry->corrected);
    entry->kind = type == 98 ? ACH_CHANGE : ach_kind_of(entry->code);
    if (entry->kind == ACH_RETURNED_DEBIT && !debit)
        entry->kind = ACH_RETURNED_CREDIT;
}

bool ach_next(AchFile *file, AchEntry *entry) {
    for (; peek(file) && file->record[0] != '6'; file->has_record = false)
        if (file->record[0] == '1')
            file->filed_on = date_of(2000 + (int)number_at(file, 24, 25),
                                     (int)number_at(file, 26, 27), (int)number_at(file, 28, 29));
    if (!take(file, '6'))
        return false;
    bool debit = is_debit(file);
    *entry = (AchEntry){ACH_OTHER, file->line, file->filed_on, {number_at(file, 30, 39)}};
    text_at(file, 40, 54, entry->individual);
    text_at(file, 55, 76, entry->name);
    while (take(file, '7'))
        read_addenda(file, debit, entry);
    return true;
}

/* Where each code has its corrected data. */
#define PART(code, what, member, ...)                                                              \
    { code, what, offsetof(AchCorrection, member), __VA_ARGS__ }
static const struct {
    const char *code;
    const char *what;
    size_t member;
    size_t from;
    size_t length;
} PARTS[] = {PART("C01", "account", account, 0, 17),
             PART("C02", "routing number", routing, 0, 9),
             PART("C03", "routing number", routing, 0, 9),
             PART("C03", "account", account, 12, 17),
             PART("C04", "name", name, 0, 22),
             PART("C05", "transaction code", transaction, 0, 2),
             PART("C06", "account", account, 0, 17),
             PART("C06", "transaction code", transaction, 20, 2),
             PART("C07", "routing number", routing, 0, 9),
             PART("C07", "account", account, 9, 17),
             PART("C07", "transaction code", transaction, 26, 2)};

/* NULL if the data stops short of it. */
static const char *part_of(Arena *arena, int index, const char *corrected) {
    if (PARTS[index].from >= strlen(corrected))
        return NULL;
    const char *part = corrected + PARTS[index].from;
    size_t length = strnlen(part, PARTS[index].length);
    while (length && part[length - 1] == ' ')
        length--;
    return arena_text(arena, part, length);
}

const char *ach_correction(Arena *arena, const char *code, const char *corrected) {
    const char *text = NULL;
    for (int i = 0; i < COUNT_OF(PARTS); i++) {
        if (!text_equal(code, PARTS[i].code))
            continue;
        const char *part = part_of(arena, i, corrected);
        if (!part)
            return corrected;
        text = arena_format(arena, "%s%s%s %s", text_or(text, ""), text ? ", " : "", PARTS[i].what,
                            part);
    }
    return text_or(text, corrected);
}

AchCorrection ach_correction_parts(Arena *arena, const char *code, const char *corrected) {
    AchCorrection correction = {0};
    for (int i = 0; i < COUNT_OF(PARTS); i++) {
        if (!text_equal(code, PARTS[i].code))
            continue;
        const char *part = part_of(arena, i, corrected);
        if (!part)
            return (AchCorrection){0};
        *(const char **)((char *)&correction + PARTS[i].member) = part;
    }
    return correction;
}

const char *ach_meaning(const char *code) {
    static const char *const MEANINGS[][2] = {
        {"R01", "insufficient funds"},
        {"R02", "account closed"},
        {"R03", "no such account"},
        {"R04", "invalid account number"},
        {"R05", "not authorized for a consumer's account"},
        {"R06", "returned at our bank's request"},
        {"R07", "authorization revoked"},
        {"R08", "payment stopped"},
        {"R09", "uncollected funds"},
        {"R10", "not authorized"},
        {"R11", "not on the terms authorized"},
        {"R12", "account sold to another bank"},
        {"R15", "account holder deceased"},
        {"R16", "account frozen"},
        {"R20", "not a transaction account"},
        {"R23", "credit refused"},
        {"R24", "duplicate entry"},
        {"R29", "not authorized by the company"},
        {"C01", "wrong account number"},
        {"C02", "wrong routing number"},
        {"C03", "wrong routing and account numbers"},
        {"C04", "wrong name"},
        {"C05", "wrong kind of account"},
        {"C06", "wrong account number and kind"},
        {"C07", "wrong routing number, account number and kind"},
    };
    for (int i = 0; i < COUNT_OF(MEANINGS); i++)
        if (text_equal(MEANINGS[i][0], code))
            return MEANINGS[i][1];
    return "a code that is not known";
}
