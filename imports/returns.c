/* A bank's returns, matched to their payments. The journal has no index of references, so it is
 * read once for each few thousand returns, and only as far back as a return can reach. */
#include <stdlib.h>
#include <string.h>

#include "imports/internal.h"

enum { GROUP_MAX = 4000, REACH_DAYS = 120, TRACE_DIGITS = 15 };

/* How surely a payment of the same amount is the one. Each outweighs all that are below it. */
enum {
    IS_POSTED = 1,     /* and not in suspense */
    IS_EARLIER = 2,    /* than the file */
    BY_ACCOUNT = 4,    /* the entry's individual id is its account, and it was by ACH */
    BY_INDIVIDUAL = 8, /* or is its reference */
    BY_TRACE = 16,
    BY_RECEIPT = 32,
};

typedef struct {
    long line;
    const char *trace;
    Money amount;
    const char *code;
    const char *individual;
    const char *name;
    Date date;
    const char *receipt;  /* that a person has filled in */
    const char *fault;    /* if it is not to be matched at all */
    const char *as_typed; /* the amount, if that is the fault */
    const char *masked;   /* the trace as it would be stored, if it could be a card's number */
    int score;
    const char *account;
    const char *payment; /* NULL: it is in suspense */
    const char *rival;   /* another that is as likely */
    const char *drafted; /* the account of our own draft or prenote that has this trace */
    bool is_change;
    const char *corrected; /* a notice of change's data, if it has any */
} Wanted;

static const Schema WANTED_SCHEMA = SCHEMA_OF(
    Wanted, FIELD(Wanted, trace, .traits = IDENTIFIER), FIELD(Wanted, amount, .traits = POSITIVE),
    FIELD(Wanted, code, .traits = IDENTIFIER), FIELD(Wanted, individual, .traits = IDENTIFIER),
    FIELD(Wanted, name), FIELD(Wanted, date), FIELD(Wanted, receipt, .traits = IDENTIFIER));

const Column RETURN_COLUMNS[] = {
    {"trace", "trace number|original trace|reference", false},
    {"amount", "return amount", true, CELL_NUMBER},
    {"code", "return code|reason code", true},
    {"individual", "individual id|account|account number", false},
    {"name", NULL, false},
    {"date", "return date", false, CELL_DATE},
    {"receipt", NULL, false},
    {"corrected", "corrected data", false},
    {0},
};

typedef struct {
    Import *import;
    Arena arena;
    LIST(Wanted) wanted;
    LIST(Wanted *) by_amount;
    LIST(Wanted *) by_trace; /* those that have one */
} Group;

/* A spreadsheet may have dropped leading zeros from either. */
static bool same_number(const char *a, const char *b) {
    return a && b && a[strspn(a, "0")] && text_equal(a + strspn(a, "0"), b + strspn(b, "0"));
}

/* A trace number has 15 digits. A spreadsheet may have dropped two zeros, and one that could be a
 * card's number is stored masked. */
static bool is_trace(const char *reference) {
    size_t length = reference ? strspn(reference, "0123456789*") : 0;
    return length >= TRACE_DIGITS - 2 && length <= TRACE_DIGITS && !reference[length];
}

static int score_of(const Wanted *wanted, const char *account, const Payment *payment) {
    int score =
        (wanted->receipt && text_equal(wanted->receipt, payment->receipt) ? BY_RECEIPT : 0) +
        (same_number(wanted->trace, payment->reference) ||
                 same_number(wanted->masked, payment->reference)
             ? BY_TRACE
             : 0) +
        (same_number(wanted->individual, payment->reference) ? BY_INDIVIDUAL : 0) +
        (text_equal(wanted->individual, account) ? BY_ACCOUNT : 0);
    bool by_ach = payment->method <= METHOD_ACH;
    bool contradicted = score < BY_INDIVIDUAL && wanted->trace && is_trace(payment->reference);
    if (wanted->fault || contradicted || (wanted->receipt && score < BY_RECEIPT) || !score ||
        (score < BY_TRACE && !by_ach))
        return 0;
    return score + (date_before(wanted->date, payment->paid_on) ? 0 : IS_EARLIER) +
           (payment->receipt ? IS_POSTED : 0);
}

/* Banks use a trace number again, so of one customer's payments that have it the latest is meant.
 */
static void consider(Group *group, Wanted *wanted, const char *account, const Event *event,
                     const Payment *payment) {
    int score = score_of(wanted, account, payment);
    if (score > wanted->score) {
        wanted->score = score;
        wanted->account = arena_string(&group->arena, account);
        wanted->payment = arena_string(&group->arena, payment->receipt);
        wanted->rival = NULL;
    } else if (score && score == wanted->score && !wanted->rival && event->kind == EVENT_PAYMENT &&
               !text_equal(payment->receipt, wanted->payment) && /* the same one, moved or shared */
               (score < BY_TRACE || !text_equal(account, wanted->account))) {
        wanted->rival = arena_string(&group->arena, payment->receipt);
    }
}

static const char *trace_digits(const char *trace) {
    return trace + strspn(trace, "0");
}

static int by_trace(const void *left, const void *right) {
    return strcmp(trace_digits((*(Wanted *const *)left)->trace),
                  trace_digits((*(Wanted *const *)right)->trace));
}

/* A draft may have both a notice of change and a return. */
static void consider_draft(Group *group, const char *account, const DraftEntry *draft) {
    Wanted **all = group->by_trace.items;
    Wanted *sought = &(Wanted){.trace = draft->trace};
    Wanted **at =
        all ? bsearch(&sought, all, (size_t)group->by_trace.count, sizeof(Wanted *), by_trace)
            : NULL;
    while (at && at > all && !by_trace(at - 1, &sought))
        at--;
    for (; at && at < all + group->by_trace.count && !by_trace(at, &sought); at++) {
        Wanted *wanted = *at;
        if (wanted->drafted || (!wanted->is_change && wanted->amount.cents != draft->amount.cents))
            continue;
        wanted->drafted = arena_string(&group->arena, account);
        wanted->trace = arena_string(&group->arena, draft->trace);
    }
}

static void visit(void *context, const char *account, const Event *event) {
    Group *group = context;
    if (event->kind == EVENT_DRAFT)
        consider_draft(group, account, event->draft);
    if (event->kind != EVENT_PAYMENT && event->kind != EVENT_HELD)
        return;
    Payment payment =
        event->kind == EVENT_PAYMENT
            ? *event->payment
            : (Payment){event->held->amount, event->held->method, .paid_on = event->held->paid_on,
                        .reference = event->held->reference};
    payment.paid_on = date_or(payment.paid_on, event->on);
    int low = 0;
    for (int high = group->by_amount.count; low < high;) {
        int middle = (low + high) / 2;
        if (group->by_amount.items[middle]->amount.cents < payment.amount.cents)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < group->by_amount.count &&
           group->by_amount.items[low]->amount.cents == payment.amount.cents;
         low++)
        consider(group, group->by_amount.items[low], account, event, &payment);
}

static void reject_return(Import *import, const Wanted *wanted, const char *why) {
    bool first;
    import_say(import, wanted->line, "%s", why);
    import_count(import, ROW_REJECTED, wanted->amount.cents);
    FILE *file = import_rejects(import, &first);
    if (!file)
        return;
    if (first)
        fputs("\ufeff" REJECT_HEADING ",trace,amount,code,individual,name,date,receipt\n", file);
    csv_put_text(file, arena_format(&import->arena, "line %ld: %s", wanted->line, why), ',');
    for (int i = 0; i < WANTED_SCHEMA.count; i++) {
        const Field *field = &WANTED_SCHEMA.fields[i];
        const char *text = field_text(&import->arena, field, wanted);
        csv_put_text(file, field->kind == FIELD_MONEY ? text_or(wanted->as_typed, text) : text,
                     i + 1 < WANTED_SCHEMA.count ? ',' : '\n');
    }
}

static const char *why_unmatched(Arena *arena, const Wanted *wanted) {
    const char *what = arena_format(
        arena, "%s for %s from %s, trace %s", text_or(wanted->code, "The return"),
        USD(wanted->amount), text_or(wanted->name, "someone"), text_or(wanted->trace, "unknown"));
    if (wanted->fault)
        return arena_format(arena, "%s: %s", what, wanted->fault);
    if (!wanted->score)
        return arena_format(arena, "%s: no payment matches. Fill in its receipt.", what);
    if (wanted->rival)
        return arena_format(arena, "%s: it could be receipt %s or %s. Fill in which.", what,
                            wanted->payment, wanted->rival);
    return wanted->payment ? NULL
                           : arena_format(arena,
                                          "%s: the payment is in suspense as %s. A supervisor can "
                                          "record there that it went back.",
                                          what, wanted->account);
}

static void tell_of_change(Import *import, const Wanted *notice) {
    import_tell(import, NEWS_RESULT,
                "line %ld: a notice of change, and not a return: %s, %s, for %s (id %s, trace %s). "
                "Corrected: %s. Nothing is posted.",
                notice->line, notice->code, ach_meaning(notice->code),
                text_or(notice->name, "someone"), text_or(notice->individual, "none"),
                text_or(notice->trace, "unknown"),
                notice->corrected ? ach_correction(&import->arena, notice->code, notice->corrected)
                                  : "not given");
}

/* One for a draft of ours is applied, and its data is never shown. */
static bool post_change(Import *import, const Wanted *notice) {
    if (!notice->drafted) {
        tell_of_change(import, notice);
        return true;
    }
    AchCorrection parts =
        ach_correction_parts(&import->arena, notice->code, text_or(notice->corrected, ""));
    BankAccountKind kind = !parts.transaction          ? 0
                           : *parts.transaction == '3' ? BANK_SAVINGS
                                                       : BANK_CHECKING;
    CorrectAutopayFields fields = {{parts.routing, parts.account, kind, parts.name}, notice->trace};
    Reply reply;
    if (!import_apply(import,
                      &(Command){&CORRECT_AUTOPAY, .account = notice->drafted, .fields = &fields},
                      &reply))
        return false;
    import_tell(import, NEWS_RESULT, "line %ld: a notice of change for account %s: %s, %s. %s",
                notice->line, notice->drafted, notice->code, ach_meaning(notice->code),
                reply.status == STATUS_DONE
                    ? "It is applied."
                    : arena_format(&import->arena, "Not applied: %s", reply_reason(&reply)->text));
    return true;
}

/* A prenote, or a draft whose day has not come, has no payment to take back. */
static bool post_return(Import *import, const Wanted *wanted) {
    bool unposted = wanted->drafted && !wanted->score && !wanted->fault;
    const char *why = unposted ? NULL : why_unmatched(&import->arena, wanted);
    if (why) {
        reject_return(import, wanted, why);
        return true;
    }
    ReturnFields fields = {wanted->payment, arena_format(&import->arena, "%s, %s", wanted->code,
                                                         ach_meaning(wanted->code))};
    Command command = {&RETURN_PAYMENT, .account = wanted->account, .fields = &fields};
    ReturnDraftFields draft = {wanted->trace, wanted->code};
    Reply reply;
    if (unposted)
        command = (Command){&RETURN_DRAFT, .account = wanted->drafted, .fields = &draft};
    if (!import_apply(import, &command, &reply))
        return false;
    if (reply.status == STATUS_DONE)
        import_tell(import, NEWS_RESULT, "%s: %s returned on account %s: %s",
                    text_or(wanted->payment, wanted->trace), USD(wanted->amount), command.account,
                    fields.reason);
    if (reply.status == STATUS_DONE || text_equal(reply_reason(&reply)->code, "returned"))
        import_count(import, reply.status == STATUS_DONE ? ROW_TAKEN : ROW_REPEATED,
                     wanted->amount.cents);
    else
        reject_return(import, wanted, reply_reason(&reply)->text);
    if (reply.status != STATUS_DONE || !wanted->drafted ||
        (wanted->amount.cents && return_effect(wanted->code) != RETURN_STOPS))
        return true;
    return import_ask_review(
        import, command.account, wanted->line,
        arena_format(
            &import->arena,
            "A draft came back (%s), which stops drafts from that bank account. Tell the customer.",
            fields.reason));
}

static int by_amount(const void *left, const void *right) {
    int64_t a = (*(Wanted *const *)left)->amount.cents;
    int64_t b = (*(Wanted *const *)right)->amount.cents;
    return (a > b) - (a < b);
}

static bool post_group(Group *group, int thousandths) {
    Import *import = group->import;
    Date since = store_today(import->store);
    EACH (wanted, group->wanted) {
        since = date_earliest(since, wanted->receipt ? (Date){1} : wanted->date);
        LIST_PUSH(&group->arena, group->by_amount, wanted);
        if (wanted->trace)
            LIST_PUSH(&group->arena, group->by_trace, wanted);
    }
    if (!group->by_amount.count)
        return true;
    if (group->by_trace.count)
        qsort(group->by_trace.items, (size_t)group->by_trace.count, sizeof(Wanted *), by_trace);
    qsort(group->by_amount.items, (size_t)group->by_amount.count, sizeof(Wanted *), by_amount);
    bool done = store_visit_events(import->store, date_add_days(since, -REACH_DAYS), visit, group,
                                   import->error);
    EACH (wanted, group->wanted)
        done = done && (wanted->is_change ? post_change : post_return)(import, wanted) &&
               import_step(import, thousandths);
    arena_finish(&group->arena);
    *group = (Group){import};
    return done;
}

static bool want(Group *group, Wanted wanted, int thousandths) {
    char *masked = arena_string(&group->arena, wanted.trace);
    if (masked)
        text_mask_cards(masked);
    wanted.masked = masked;
    wanted.date = date_or(wanted.date, store_today(group->import->store));
    LIST_PUSH(&group->arena, group->wanted, wanted);
    return group->wanted.count < GROUP_MAX || post_group(group, thousandths);
}

static const char *copy_or_null(Arena *arena, const char *text) {
    return *text ? arena_string(arena, text) : NULL;
}

static bool read_nacha(Group *group, TableSource *source) {
    static const char *const FAULTS[] = {
        [ACH_RETURNED_CREDIT] =
            "this is a credit that we sent, such as a refund, and not a customer's payment.",
        [ACH_DISHONOURED] = "this is about an earlier return. Settle it with the bank.",
        [ACH_OTHER] = "this entry is not a return.",
    };
    AchFile file;
    Remarks remarks = {0};
    FILE *text = source_take(source, &group->import->lasting, &remarks);
    EACH (remark, remarks)
        import_tell(group->import, NEWS_REMARK, "%s", *remark);
    if (!ach_open(text, &file, group->import->error))
        return false;
    bool done = true;
    for (AchEntry entry; done && ach_next(&file, &entry);) {
        Arena *arena = &group->arena;
        Wanted wanted = {entry.line,
                         copy_or_null(arena, entry.trace),
                         entry.amount,
                         arena_format(arena, "%s%s", *entry.code ? entry.code : "An entry",
                                      entry.kind == ACH_RETURNED_CREDIT ? " credit" : ""),
                         copy_or_null(arena, entry.individual),
                         copy_or_null(arena, entry.name),
                         entry.filed_on,
                         .fault = FAULTS[entry.kind],
                         .is_change = entry.kind == ACH_CHANGE,
                         .corrected = copy_or_null(arena, entry.corrected)};
        done = want(group, wanted, (int)(ftell(file.file) * 1000 / file.size));
    }
    ach_close(&file);
    return done;
}

static Wanted wanted_of_row(Arena *arena, const Table *table) {
    Wanted wanted = {table_line(table)};
    Error error;
    if (!table_row_fits(table, &error))
        wanted.fault = arena_string(arena, error.message);
    for (int i = 0; i < WANTED_SCHEMA.count; i++) {
        const Field *field = &WANTED_SCHEMA.fields[i];
        const char *cell = table_cell(table, field->name);
        if (cell && !typed_parse(arena, field, &wanted, cell, table_habits(table), &error)) {
            wanted.fault = arena_format(arena, "column %s: %s", field->name, error.message);
            wanted.as_typed =
                field->kind == FIELD_MONEY ? arena_string(arena, cell) : wanted.as_typed;
        }
    }
    if (!wanted.fault && (!wanted.code || ach_kind_of(wanted.code) != ACH_RETURNED_DEBIT))
        wanted.fault = "this is not the code of a returned payment, such as R01.";
    return wanted;
}

/* The file of rejects, once it has been fixed; or a bank's own report. */
static bool read_table(Group *group, TableSource *source) {
    Import *import = group->import;
    Table *table =
        table_of_source(source, RETURN_COLUMNS, import->options->file.table, import->error);
    if (!table)
        return FAIL_AT(import->error, "it does not start with a NACHA file header, and as a table");
    import_describe(import, table);
    bool done = true;
    while (done && table_next(table)) {
        Wanted wanted = wanted_of_row(&group->arena, table);
        wanted.is_change = wanted.code && ach_kind_of(wanted.code) == ACH_CHANGE;
        wanted.corrected = arena_string(&group->arena, table_cell(table, "corrected"));
        if (wanted.is_change || !table_row_is_total(table))
            done = want(group, wanted, table_progress(table));
    }
    table_close(table);
    return done;
}

bool import_returns(Import *import) {
    Group group = {import};
    if (!import_hold(import) || !import_has_role(import, RETURN_PAYMENT.roles))
        return false;
    TableSource *source =
        source_open(import->options->path, import->options->file.table.sheet, import->error);
    import->summed = SUM_CENTS;
    bool done = source &&
                (ach_is_file(source_text(source)) ? read_nacha(&group, source)
                                                  : read_table(&group, source)) &&
                post_group(&group, 1000);
    arena_finish(&group.arena);
    return done;
}
