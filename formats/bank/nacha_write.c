/* Writing a NACHA file: records of 94 characters, in blocks of ten. */
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <utf8proc.h>

#include "formats/bank/nacha_write.h"

enum { RECORD_LENGTH = 94, BLOCK_RECORDS = 10, TRACE_SERIALS = 10000000, DEBITS_ONLY = 225 };
static const int64_t HASH_MODULUS = INT64_C(10000000000);

typedef struct {
    int64_t entries;
    int64_t hash;
    int64_t cents;
} Totals;

int ach_batch_of(const DraftEntry *entry) {
    return (int)entry->class * 2 + (entry->retries > 0);
}

const char *ach_trace(Arena *arena, const UtilityBank *bank, int64_t serial) {
    return arena_format(arena, "%.8s%07" PRId64, bank->routing, serial % TRACE_SERIALS);
}

/* The network carries only ASCII: accents are dropped, and other scripts left out. */
static Label ascii(const char *text) {
    Label label = {0};
    uint8_t *plain = NULL;
    size_t length = 0;
    utf8proc_map((const uint8_t *)text_or(text, ""), 0, &plain,
                 UTF8PROC_NULLTERM | UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK);
    for (const uint8_t *at = plain; at && *at && length + 1 < sizeof label.text; at++)
        if (*at >= ' ' && *at <= '~' && (length || *at != ' '))
            label.text[length++] = (char)toupper(*at);
    free(plain);
    return label;
}

static Label short_date(Date date) {
    Label label;
    Civil civil = date_civil(date);
    snprintf(label.text, sizeof label.text, "%02d%02d%02d", civil.year % 100, civil.month,
             civil.day);
    return label;
}

static void write_header(FILE *out, const DraftFile *file) {
    static const char MODIFIERS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    fprintf(out, "101 %9.9s%10.10s%s%02d%02d%c094101%-23.23s%-23.23s%08d\n", file->bank.routing,
            file->bank.company_id, short_date(file->made_on).text, file->minute / MINUTES_AN_HOUR,
            file->minute % MINUTES_AN_HOUR, MODIFIERS[file->earlier_today % ACH_FILES_A_DAY],
            ascii(file->bank.bank).text, ascii(file->bank.company).text, file->number);
}

/* 27 and 37 debit a checking and a savings account, and 28 and 38 are their prenotes. */
static void write_entry(FILE *out, const AchDebit *debit, Totals *totals) {
    const DraftEntry *entry = debit->entry;
    bool recurring = entry->class == ENTRY_TEL || entry->class == ENTRY_WEB;
    Label name = ascii(entry->name);
    fprintf(out, "6%c%c%9.9s%-17.17s%010" PRId64 "%-15.15s%-22.22s%-2s0%15.15s\n",
            entry->bank.kind == BANK_SAVINGS ? '3' : '2', entry->amount.cents ? '7' : '8',
            entry->bank.routing, debit->bank_account, entry->amount.cents,
            ascii(debit->account).text, *name.text ? name.text : "CUSTOMER", recurring ? "R" : "",
            entry->trace);
    totals->entries++;
    totals->hash += strtoll(entry->bank.routing, NULL, 10) / 10;
    totals->cents += entry->amount.cents;
}

/* Returns the debit after the batch's last. */
static const AchDebit *write_batch(FILE *out, const DraftFile *file, int number,
                                   const AchDebit *debit, const AchDebit *end, Totals *all) {
    const DraftEntry *first = debit->entry;
    const UtilityBank *bank = &file->bank;
    Totals batch = {0};
    fprintf(out, "5%d%-16.16s%20s%-10.10s%3.3s%-10s%6s%s%3s1%.8s%07d\n", DEBITS_ONLY,
            ascii(bank->company).text, "", bank->company_id,
            choice_name(ENTRY_CLASS_NAMES, first->class), first->retries ? "RETRY PYMT" : "UTILITY",
            "", short_date(file->effective).text, "", bank->routing, number);
    for (; debit < end && ach_batch_of(debit->entry) == ach_batch_of(first); debit++)
        write_entry(out, debit, &batch);
    fprintf(out, "8%d%06" PRId64 "%010" PRId64 "%012" PRId64 "%012d%-10.10s%25s%.8s%07d\n",
            DEBITS_ONLY, batch.entries, batch.hash % HASH_MODULUS, batch.cents, 0, bank->company_id,
            "", bank->routing, number);
    *all = (Totals){all->entries + batch.entries, all->hash + batch.hash, all->cents + batch.cents};
    return debit;
}

void ach_write(FILE *out, const DraftFile *file, AchDebits debits) {
    Totals all = {0};
    int batches = 0;
    write_header(out, file);
    for (const AchDebit *next = debits.items; next && next < debits.items + debits.count;)
        next = write_batch(out, file, ++batches, next, debits.items + debits.count, &all);
    int64_t records = all.entries + 2 * (int64_t)batches + 2;
    fprintf(out, "9%06d%06" PRId64 "%08" PRId64 "%010" PRId64 "%012" PRId64 "%012d%39s\n", batches,
            (records + BLOCK_RECORDS - 1) / BLOCK_RECORDS, all.entries, all.hash % HASH_MODULUS,
            all.cents, 0, "");
    for (; records % BLOCK_RECORDS; records++) {
        for (int i = 0; i < RECORD_LENGTH; i++)
            putc('9', out);
        putc('\n', out);
    }
}
