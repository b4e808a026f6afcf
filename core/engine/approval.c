/* A supervisor's answers: to a request, and to a difference between a desk and the centre. */
#include "core/engine/approval.h"
#include "core/commands/commands.h"

#include <sodium.h>
#include <string.h>

#include "core/engine/guards.h"
#include "core/events/postings.h"

enum { SEEN_BYTES = 8 };

static const Schema ANSWER_FIELDS =
    SCHEMA_OF(AnswerFields, FIELD(AnswerFields, request, .traits = REQUIRED | IDENTIFIER),
              FIELD(AnswerFields, note));

static const Schema APPROVE_FIELDS =
    SCHEMA_OF(AnswerFields, FIELD(AnswerFields, request, .traits = REQUIRED | IDENTIFIER),
              FIELD(AnswerFields, note), FIELD(AnswerFields, amount, .traits = POSITIVE),
              FIELD(AnswerFields, seen, .traits = IDENTIFIER | DETAIL, .since = 2));

Question request_find(const Catalog *catalog, const Account *account, const char *id) {
    if (account) {
        const Question *question = account_request(account, id);
        return question ? *question : (Question){0};
    }
    EACH (review, catalog->oversight.requests)
        if (text_equal(review->asked.request->request, id))
            return (Question){&review->asked, review->answer.body ? &review->answer : NULL};
    return (Question){0};
}

void command_as_seen(Arena *arena, Command *command, const Reply *preview) {
    if (command->type != &APPROVE)
        return;
    AnswerFields *fields = arena_copy(arena, command->fields, sizeof *fields);
    fields->seen = arena_string(arena, preview->seen);
    command->fields = fields;
}

/* Whoever reset a password knows it, and could be the one who is signed in with it. */
static void check_second_person(Decision *decision, const char *asker) {
    const char *user = decision->situation->user->user;
    Date reset_on = oversight_reset_on(&decision->catalog->oversight, user, asker);
    if (text_equal(asker, user))
        refuse(decision, "own-request", NO_RULE, "Nobody decides their own request.");
    else if (date_is_set(reset_on) && days_between(reset_on, decision->today) <= RESET_DAYS)
        refuse(decision, "own-request", NO_RULE,
               "%s reset the password of %s on %s, so %s cannot decide their requests until %s.",
               asker, user, DAY(reset_on), user, DAY(date_add_days(reset_on, RESET_DAYS + 1)));
}

/* The request, if it is still open; NULL otherwise. */
static const Event *answer(Decision *decision, bool approved) {
    const AnswerFields *fields = decision->fields;
    const Account *account = decision->account;
    Question question = request_find(decision->catalog, account, fields->request);
    if (!question.opened) {
        if (account && !account->events.count)
            reject(decision, "unknown-account", "There is no account %s.", account->number);
        else
            reject(decision, "unknown-request", "There is no request %s.", fields->request);
        return NULL;
    }
    check_second_person(decision, question.opened->by);
    if (question.closed) {
        refuse(decision, "decided", NO_RULE, "It was %s on %s by %s.",
               question.closed->answer->approved ? "approved" : "denied", DAY(question.closed->on),
               question.closed->by);
        return NULL;
    }
    emit(decision, EVENT_ANSWER, &(Answer){fields->request, approved, fields->note});
    return question.opened;
}

static bool has_grown(Decision *decision, const Request *request) {
    return request->amount.cents && decision_chosen(decision).cents > request->amount.cents;
}

/* A request for "all of it" is held to what that came to when it was made. */
static void decide_request(Decision *decision, const Request *request, void *fields, Money amount) {
    const CommandType *type = decision->type;
    const Field *field = type->amount ? schema_field(type->fields, type->amount) : NULL;
    if (amount.cents && !field)
        reject(
            decision, "malformed",
            "amount: the rules set the amount of this request. Deny it, and say what to ask for.");
    else if (amount.cents)
        field_set_number(field, fields, amount.cents);
    Decision before = *decision;
    decide_as(decision, type, fields);
    decision_gather(decision);
    if (!field || field_is_set(field, fields) || !has_grown(decision, request))
        return;
    *decision = before;
    field_set_number(field, fields, request->amount.cents);
    decide_as(decision, type, fields);
    pass(decision, NO_RULE, "It is held to the %s that was asked for.", USD(request->amount));
}

/* The amount, a slash, and a short digest of the request, of the money that it would now move and
 * of who would be paid. */
static const char *what_is_seen(Decision *decision, const Event *asked, Money total) {
    Arena *arena = decision->arena;
    Buffer buffer = {.arena = arena};
    const char *text = arena_format(arena, "%s by %s", asked->request->command, asked->by);
    Stakes stakes = stakes_of(decision);
    EACH (stake, stakes) {
        Postings postings = {0};
        EACH (event, stake->events)
            event_post(event, &postings);
        text = arena_format(arena, "%s\n%s %s %s %s", text, stake->account->number,
                            USD(stake_chosen(stake)), USD(postings.to[LEDGER_RECEIVABLE]),
                            pays_out(stake->events) ? payee_of(arena, stake->account) : "");
    }
    buffer_append(&buffer, text, strlen(text) + 1);
    buffer_append(&buffer, asked->request->fields.data, asked->request->fields.size);
    Bytes all = buffer_bytes(&buffer);
    uint8_t hash[crypto_generichash_BYTES];
    crypto_generichash(hash, sizeof hash, all.data, all.size, NULL, 0);
    size_t size = SEEN_BYTES * 2 + 1;
    return arena_format(arena, "%s/%s", USD(total),
                        sodium_bin2hex(arena_alloc(arena, size), size, hash, SEEN_BYTES));
}

/* How it differs from the request as the queue showed it; NULL if it does not. */
static const char *change_since(Decision *decision, const Event *asked, bool amount_given) {
    if (!amount_given && has_grown(decision, asked->request))
        return arena_format(decision->arena,
                            "It came to %s when it was asked, and now comes to %s.",
                            USD(asked->request->amount), USD(decision_chosen(decision)));
    if (!pays_out(decision->events))
        return NULL;
    PayeeNotes changes = payee_changes(decision->arena, decision->account);
    if (!changes.count || event_precedes(LIST_LAST(changes)->event, asked))
        return NULL;
    return arena_format(decision->arena, "The payee has changed since it was asked, and is now %s.",
                        payee_of(decision->arena, decision->account));
}

/* An approver saw either a preview, which `seen` stands for, or only the request. */
static void check_seen(Decision *decision, const Event *asked, const AnswerFields *fields) {
    const char *change = change_since(decision, asked, fields->amount.cents != 0);
    const char *seen = text_or(fields->seen, decision->situation->seen);
    Money total = decision_moved(decision);
    decision->reply.seen = what_is_seen(decision, asked, total);
    if (seen && !text_equal(seen, decision->reply.seen))
        refuse(decision, "changed", NO_RULE,
               "The approval was of %.*s. This request now comes to %s%s. Look at it again.",
               (int)strcspn(seen, "/"), seen, USD(total),
               pays_out(decision->events)
                   ? arena_format(decision->arena, ", paid to %s",
                                  payee_of(decision->arena, decision->account))
                   : "");
    else if (change && !seen && !decision->situation->serial)
        warn(decision, "changed", "%s", change);
    else if (change && !seen)
        refuse(decision, "changed", NO_RULE,
               "%s Look at it again in the queue, or approve it with this reply's `seen`.", change);
}

/* The request is decided afresh, on the account as it is now. */
static void decide_approve(Decision *decision) {
    const AnswerFields *given = decision->fields;
    const Event *asked = answer(decision, true);
    if (!asked)
        return;
    const CommandType *type = command_type(asked->request->command);
    void *fields =
        type ? record_unpack(decision->arena, type->fields, asked->request->fields) : NULL;
    if (!fields) {
        reject(decision, "malformed", "The request was made by a later release of meterdesk.");
        return;
    }
    decision->type = type;
    decision->approved = true;
    decision->asked_on = asked->on;
    decision->asked_by = asked->by;
    decide_request(decision, asked->request, fields, given->amount);
    if (decision->reply.status == STATUS_INVALID || type == &REQUEST_REVIEW)
        return;
    check_seen(decision, asked, given);
    guard_approval_limit(decision);
    brief_approver(decision);
}

static void decide_deny(Decision *decision) {
    answer(decision, false);
}

static void decide_close_conflict(Decision *decision) {
    const AnswerFields *fields = decision->fields;
    const Question *question = account_conflict(decision->account, fields->request);
    if (!question)
        reject(decision, "unknown-request", "There is no difference over %s.", fields->request);
    else if (question->closed)
        refuse(decision, "decided", NO_RULE, "%s has already dealt with it.", question->closed->by);
    emit(decision, EVENT_CONFLICT_CLOSED, &(Answer){fields->request, true, fields->note});
}

const CommandType APPROVE = {
    .name = "approve",
    .summary = "Approve a request, or another amount for it; it is then worked out again",
    .scope = SCOPE_REQUEST,
    .roles = SUPERVISOR_ROLE,
    .fields = &APPROVE_FIELDS,
    .decide = decide_approve,
    .follows = "request"};

const CommandType DENY = {.name = "deny",
                          .summary = "Deny a request",
                          .scope = SCOPE_REQUEST,
                          .roles = SUPERVISOR_ROLE,
                          .fields = &ANSWER_FIELDS,
                          .decide = decide_deny,
                          .follows = "request"};

const CommandType CLOSE_CONFLICT = {
    .name = "close-conflict",
    .summary = "Mark as dealt with a command that the center decided otherwise than its desk",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = SUPERVISOR_ROLE,
    .fields = &ANSWER_FIELDS,
    .decide = decide_close_conflict,
    .follows = "request"};
