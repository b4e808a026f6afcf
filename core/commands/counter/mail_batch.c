/* A batch of mailed checks is posted whole, and only once it agrees with its control total. */
#include "core/commands/counter/mail_batch.h"
#include "core/commands/commands.h"

#include "core/procedures/procedures.h"

static const Schema CHECK_FIELDS = SCHEMA_OF(
    MailedCheck, FIELD(MailedCheck, account, .traits = REQUIRED | IDENTIFIER),
    FIELD(MailedCheck, amount, .traits = REQUIRED | POSITIVE), FIELD(MailedCheck, reference));

static const Schema BATCH_FIELDS =
    SCHEMA_OF(MailBatchFields, FIELD(MailBatchFields, total, .traits = REQUIRED | POSITIVE),
              FIELD(MailBatchFields, count, .traits = POSITIVE),
              FIELD(MailBatchFields, payments, .traits = REQUIRED, .items = &CHECK_FIELDS),
              FIELD(MailBatchFields, paid_on), FIELD(MailBatchFields, name));

/* Takes over what `pay` has against the check, and its warnings. */
static void add_check(Decision *decision, const MailedCheck *mailed, int place, Date paid_on) {
    Arena *arena = decision->arena;
    Situation situation = *decision->situation;
    Others found = decision_find_others(decision, (Lookup){mailed->account, .with_pending = true});
    if (!found.count) {
        reject(decision, "unknown-account", "Check %d: there is no account %s.", place,
               mailed->account);
        return;
    }
    PayFields fields = {mailed->amount, METHOD_CHECK, CHANNEL_MAIL, paid_on,
                        .reference = mailed->reference};
    Command part = {&PAY, .account = mailed->account,
                    .fields = arena_copy(arena, &fields, sizeof fields), .at = decision->at};
    situation.account = found.items[0].account;
    Reply reply = decide(arena, &situation, &part).reply;
    EACH (check, reply.checks) {
        if (!check->code)
            continue;
        check->text = arena_format(arena, "Check %d, for %s: %s", place, part.account, check->text);
        check->status = check->status == STATUS_NEEDS_APPROVAL ? STATUS_REFUSED : check->status;
        LIST_PUSH(arena, decision->reply.checks, *check);
        if (check->status > decision->reply.status)
            decision->reply.status = check->status;
    }
    LIST_PUSH(arena, decision->parts, part);
}

static void decide_batch(Decision *decision) {
    const MailBatchFields *fields = decision->fields;
    int count = fields->payments.count;
    Money keyed = NO_MONEY;
    EACH (mailed, fields->payments)
        keyed = money_add(keyed, mailed->amount);
    Money out = money_subtract(keyed, fields->total);
    if (count > MAIL_BATCH_MAX) {
        reject(decision, "malformed", "payments: a batch has at most %d", MAIL_BATCH_MAX);
        return;
    }
    if (out.cents)
        refuse(decision, "out-of-balance", NO_RULE,
               "The checks come to %s, which is %s %s the control total.", USD(keyed),
               USD(money_abs(out)), out.cents > 0 ? "over" : "under");
    else
        pass(decision, NO_RULE, "%d check%s, for the control total of %s.", count,
             count == 1 ? "" : "s", USD(keyed));
    if (fields->count && fields->count != count)
        refuse(decision, "out-of-balance", NO_RULE, "%d checks were counted, and %d keyed.",
               fields->count, count);
    /* From a desk, the payments come as commands of their own. */
    for (int i = 0; i < count && !decision->situation->money_taken; i++)
        add_check(decision, &fields->payments.items[i], i + 1, fields->paid_on);
    emit(decision, EVENT_MAIL_BATCH, &(MailBatch){fields->name, count, keyed});
}

const CommandType POST_MAIL = {
    .name = "post-mail",
    .summary = "Post a batch of mailed checks, all or none, against its control total",
    .scope = SCOPE_DRAWER,
    .roles = COUNTER_ROLES,
    .fields = &BATCH_FIELDS,
    .decide = decide_batch,
    .since = 2};
