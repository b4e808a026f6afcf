/* BAI lockbox files. Record 1 is the file's header, 2 the service's and 5 a lockbox's; 6 is a check
 * and 4 its memo; 7, 8 and 9 are the totals of a batch, a lockbox and the file. Positions count
 * from 1. The payer's bank and account numbers are never copied. */
#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "formats/table/lockbox.h"

enum { RECORD_LENGTH = 160, HEADER_LENGTH = 33, MEMO_BYTES = 128, ACCOUNT_DIGITS_LEAST = 3 };

typedef struct {
    int64_t checks;
    int64_t cents;
} Totals;

typedef struct {
    FILE *in;
    FILE *out;
    long line;
    long written; /* lines */
    int64_t records;
    char record[RECORD_LENGTH + 1]; /* empty at the end */
    Error *error;
} Lockbox;

/* One place to a character, so that a name with an accent does not shift what follows it. */
static void advance(Lockbox *box) {
    for (int c = 0; c != EOF;) {
        int length = 0;
        while ((c = getc(box->in)) != EOF && c != '\n')
            if ((c & 0xc0) != 0x80 && length < RECORD_LENGTH)
                box->record[length++] = (char)(c >= ' ' && c < 0x7f ? c : '?');
        memset(box->record + length, ' ', (size_t)(RECORD_LENGTH - length));
        box->line += length || c != EOF;
        if (strspn(box->record, " ") < RECORD_LENGTH) {
            box->records++;
            return;
        }
    }
    box->record[0] = '\0';
}

/* -1 if it is not all digits. */
static int64_t number_at(const Lockbox *box, int first, int last) {
    int64_t value = 0;
    for (int i = first - 1; i < last; i++) {
        if (!isdigit((unsigned char)box->record[i]))
            return -1;
        value = value * 10 + (box->record[i] - '0');
    }
    return value;
}

static Label text_at(const Lockbox *box, int first, int last) {
    Label label;
    while (first <= last && box->record[first - 1] == ' ')
        first++;
    while (last >= first && box->record[last - 1] == ' ')
        last--;
    snprintf(label.text, sizeof label.text, "%.*s", last - first + 1, box->record + first - 1);
    return label;
}

static bool expect(const Lockbox *box, char type, const char *what) {
    if (!box->record[0])
        return FAIL(box->error, ERROR_INPUT, "the file is cut short: %s is missing", what);
    return box->record[0] == type ||
           FAIL(box->error, ERROR_INPUT, "a record of type %c is where %s should be",
                box->record[0], what);
}

/* The count is at 21 to `count_end`, and the ten digits of cents follow it. */
static bool check_totals(Lockbox *box, int count_end, Totals found) {
    Totals stated = {number_at(box, 21, count_end), number_at(box, count_end + 1, count_end + 10)};
    if (stated.checks < 0 || stated.cents < 0)
        return FAIL(box->error, ERROR_INPUT, "the count or total is not a number");
    if (stated.checks != found.checks || stated.cents != found.cents)
        return FAIL(box->error, ERROR_INPUT,
                    "the total is %" PRId64 " checks for %s, but there are %" PRId64 " for %s",
                    stated.checks, USD((Money){stated.cents}), found.checks,
                    USD((Money){found.cents}));
    advance(box);
    return true;
}

/* The memo's one word with digits, as in "ACCT 100234". Any other memo is given whole. */
static const char *account_in(char *memo) {
    char *account = NULL;
    size_t account_length = 0;
    for (char *word = memo; *(word += strspn(word, " #:"));) {
        size_t length = strcspn(word, " #:");
        int digits = 0;
        for (size_t i = 0; i < length; i++)
            digits += isdigit((unsigned char)word[i]) != 0;
        if (digits && (account || digits < ACCOUNT_DIGITS_LEAST))
            return memo;
        account = digits ? word : account;
        account_length = digits ? length : account_length;
        word += length;
    }
    if (account)
        account[account_length] = '\0';
    return text_or(account, memo);
}

static bool read_check(Lockbox *box, Date deposited, Totals *batch) {
    Money amount = {number_at(box, 8, 17)};
    int64_t item = number_at(box, 2, 7);
    Label number = text_at(box, 37, 46);
    Label payer = text_at(box, 53, 82);
    char memo[MEMO_BYTES] = "";
    if (amount.cents < 0 || item < 0)
        return FAIL(box->error, ERROR_INPUT, "the check's batch, item or amount is not a number");
    for (; box->written + 1 < box->line; box->written++)
        putc('\n', box->out);
    for (advance(box); box->record[0] == '4'; advance(box)) {
        size_t used = strlen(memo);
        if (number_at(box, 2, 7) != item)
            return FAIL(box->error, ERROR_INPUT, "the memo is not for the check above it");
        snprintf(memo + used, sizeof memo - used, "%s%s", used ? " " : "",
                 text_at(box, 12, 41).text);
    }
    memo[IDENTIFIER_BYTES_MAX] = '\0';
    text_mask_cards(memo);
    csv_put_text(box->out, account_in(memo), ',');
    csv_put_text(box->out, date_iso(deposited).text, ',');
    csv_put_money(box->out, amount, ',');
    csv_put_text(box->out, number.text + strspn(number.text, "0"), ',');
    csv_put_text(box->out, payer.text, ',');
    fputs("check,mail\n", box->out);
    box->written++;
    *batch = (Totals){batch->checks + 1, batch->cents + amount.cents};
    return batch->checks <= COUNT_MAX ||
           FAIL(box->error, ERROR_INPUT, "the batch has too many checks");
}

/* Some banks head each batch with a record 5 of its own. */
static bool read_lockbox(Lockbox *box) {
    Totals all = {0};
    Date deposited = NO_DATE;
    while (box->record[0] == '5' || box->record[0] == '6' || box->record[0] == '7') {
        Totals batch = {0};
        if (box->record[0] == '5') {
            deposited = number_at(box, 15, 20) < 0
                            ? NO_DATE
                            : date_of(2000 + (int)number_at(box, 15, 16),
                                      (int)number_at(box, 17, 18), (int)number_at(box, 19, 20));
            if (!date_is_set(deposited))
                return FAIL(box->error, ERROR_INPUT, "the deposit's date is not YYMMDD");
            advance(box);
            continue;
        }
        while (box->record[0] == '6')
            if (!read_check(box, deposited, &batch))
                return false;
        if (!expect(box, '7', "the batch's total") || !check_totals(box, 23, batch))
            return false;
        all = (Totals){all.checks + batch.checks, all.cents + batch.cents};
    }
    return expect(box, '8', "the lockbox's total") && check_totals(box, 24, all);
}

/* Several files may have been joined end to end. Banks differ on whether the last record counts
 * itself. */
static bool read_files(Lockbox *box) {
    for (advance(box); box->record[0]; advance(box)) {
        box->records = 1;
        if (!expect(box, '1', "the file's header"))
            return false;
        for (advance(box); box->record[0] == '2' || box->record[0] == '5';) {
            if (box->record[0] == '2')
                advance(box);
            else if (!read_lockbox(box))
                return false;
        }
        if (!expect(box, '9', "the file's last record"))
            return false;
        int64_t stated = number_at(box, 2, 7);
        if (stated != box->records && stated != box->records - 1)
            return FAIL(box->error, ERROR_INPUT,
                        "the file should have %s records, and has %" PRId64,
                        text_at(box, 2, 7).text, box->records);
    }
    return true;
}

/* A NACHA file's header starts alike, but goes on past its time with a letter and 094. */
bool lockbox_is_file(FILE *text) {
    Lockbox box = {text};
    advance(&box);
    bool is = box.record[0] == '1' && number_at(&box, 2, 3) >= 0 &&
              number_at(&box, 24, HEADER_LENGTH) >= 0 && !strpbrk(box.record, ",;|") &&
              strncmp(box.record + HEADER_LENGTH + 1, "094", 3) != 0;
    advance(&box);
    rewind(text);
    return is && (box.record[0] == '2' || box.record[0] == '5');
}

FILE *lockbox_as_csv(FILE *text, Error *error) {
    Lockbox box = {text, .written = 1, .error = error};
    if (!scratch_open(&box.out, error))
        return NULL;
    fputs("account,date,amount,reference,payer,method,channel\n", box.out);
    if ((read_files(&box) || FAIL_AT(error, "line %ld", box.line)) &&
        scratch_rewind(box.out, error))
        return box.out;
    scratch_close(box.out);
    return NULL;
}
