/* What is done at once, and then goes to another supervisor's queue. A review is a request that has
 * nothing left to do, so it is queued, synced and answered as any is, and never by its asker. */
#include <string.h>

#include "core/engine/approval.h"
#include "core/engine/guards.h"

/* A shortage over this is reviewed, unless the role's limits give another amount. */
static const Money USUAL_SHORTAGE = {500};

static const Schema REVIEW_FIELDS =
    SCHEMA_OF(ReviewFields, FIELD(ReviewFields, what, .traits = REQUIRED),
              FIELD(ReviewFields, reviewer, .traits = IDENTIFIER));

/* Cash in a file from a kiosk or a pay station is in that agent's till, and comes by the bank. */
static const char *loose_cash(Decision *decision, Method method, Channel channel, Money amount) {
    bool agents = channel == CHANNEL_KIOSK || channel == CHANNEL_PAY_STATION;
    if (method != METHOD_CASH || (agents && decision->situation->from_file))
        return NULL;
    pass(decision, NO_RULE, "The cash is in no drawer, so a supervisor will be told of it.");
    return arena_format(decision->arena, "%s in cash was taken, and is in no drawer.", USD(amount));
}

static const char *shortage(Decision *decision, const DrawerClosed *closed) {
    Money allowed = catalog_limits(decision->catalog, decision->situation->user).shortage;
    Money missing = money_subtract(closed->expected, closed->counted);
    if (missing.cents <= (allowed.cents ? allowed : USUAL_SHORTAGE).cents)
        return NULL;
    return arena_format(decision->arena, "Drawer %s was %s short: %s counted, of %s.",
                        closed->drawer, USD(missing), USD(closed->counted), USD(closed->expected));
}

static const char *turn_in(Arena *arena, const DrawerCash *cash) {
    return arena_format(arena, "Confirm that %s received %s from drawer %s.",
                        text_or(cash->receiver, "you"), USD(cash->amount), cash->drawer);
}

static const char *user_change(Decision *decision, const Event *event) {
    const User *user = event->user;
    const User *known = catalog_user(decision->catalog, user->user);
    Field roles = {.kind = FIELD_FLAGS, .choices = ROLE_NAMES};
    if (changes_own_powers(decision, event))
        return arena_format(decision->arena, "%s changed their own roles, from %s to %s.",
                            user->user, field_text(decision->arena, &roles, &known->roles),
                            field_text(decision->arena, &roles, &user->roles));
    if (oversight_is_reset(known, user, event->by))
        return arena_format(decision->arena, "%s reset the password of %s.",
                            decision->situation->user->user, user->user);
    return NULL;
}

static const char *limit_words(Arena *arena, const Limits *limits) {
    return arena_format(arena, "alone %s, approves %s, shortage %s",
                        limits->alone.cents ? USD(limits->alone) : "by the book",
                        limits->approves.cents ? USD(limits->approves) : "anything",
                        USD(limits->shortage.cents ? limits->shortage : USUAL_SHORTAGE));
}

static const char *limits_change(Decision *decision, const Limits *limits) {
    const User *user = decision->situation->user;
    const char *before = limit_words(decision->arena, &decision->catalog->limits[limits->role]);
    const char *after = limit_words(decision->arena, limits);
    return arena_format(decision->arena, "%s changed their own limits as %s, from (%s) to (%s).",
                        user->user, choice_name(ROLE_NAMES, limits->role), before, after);
}

/* What a supervisor should be told of the event; NULL if nothing. */
static const char *review_of(Decision *decision, const Event *event) {
    switch (event->kind) {
    case EVENT_PAYMENT:
        return event->payment->drawer || event->payment->held_as
                   ? NULL
                   : loose_cash(decision, event->payment->method, event->payment->channel,
                                event->payment->amount);
    case EVENT_HELD:
        return loose_cash(decision, event->held->method, event->held->channel, event->held->amount);
    case EVENT_DRAWER_CLOSED:
        return shortage(decision, event->drawer_closed);
    case EVENT_TURNED_IN:
        return turn_in(decision->arena, event->turned_in);
    case EVENT_USER_SET:
        return user_change(decision, event);
    case EVENT_RULES_SET:
        return changes_own_powers(decision, event)
                   ? arena_format(decision->arena,
                                  "%s changed what needs approval in the rule book %s.", event->by,
                                  event->rules->rulebook)
                   : NULL;
    case EVENT_LIMITS_SET:
        return changes_own_powers(decision, event) ? limits_change(decision, event->limits) : NULL;
    default:
        return NULL;
    }
}

static const char *fees_removed_by_file(Decision *decision, const BackDating *dating) {
    const char *removed = back_dating_words(decision->arena, dating);
    if (!removed || !(decision->situation->from_file || dating->payment->held_as))
        return NULL;
    warn(decision, "fees-removed", "A payment of %s from %s, dated %s, removed %s.",
         USD(dating->payment->amount), dating->payment->held_as ? "suspense" : "a file",
         DAY(dating->paid_on), removed);
    return LIST_LAST(decision->reply.checks)->text;
}

bool review_is_id(const char *id) {
    size_t length = strlen(id);
    return length > strlen(REVIEW_SUFFIX) &&
           text_equal(id + length - strlen(REVIEW_SUFFIX), REVIEW_SUFFIX);
}

const char *review_origin(Arena *arena, const char *id) {
    return review_is_id(id) ? arena_text(arena, id, strlen(id) - strlen(REVIEW_SUFFIX)) : NULL;
}

void guard_reviews(Decision *decision, Stakes stakes, const BackDating *dating) {
    Arena *arena = decision->arena;
    ReviewFields review = {fees_removed_by_file(decision, dating)};
    EACH (stake, stakes)
        EACH (event, stake->events) {
            const char *what = review_of(decision, event);
            if (what)
                review.what = review.what ? arena_format(arena, "%s %s", review.what, what) : what;
            if (event->kind == EVENT_TURNED_IN)
                review.reviewer = event->turned_in->receiver;
        }
    if (!review.what || !decision->situation->serial)
        return;
    emit(decision, EVENT_REQUEST,
         &(Request){.request = arena_format(arena, "%s" REVIEW_SUFFIX, decision->situation->serial),
                    .command = REQUEST_REVIEW.name,
                    .fields = record_pack(arena, &REVIEW_FIELDS, &review),
                    .why = review.what});
}

static void decide_review(Decision *decision) {
    const ReviewFields *fields = decision->fields;
    const User *reviewer = catalog_user(decision->catalog, fields->reviewer);
    ask_second_person(decision, fields->what);
    if (fields->reviewer && (!reviewer || (!decision->approved && !is_supervisor(reviewer))))
        reject(decision, "unknown-user", "reviewer: there is no supervisor %s", fields->reviewer);
    else if (reviewer && !reviewer->disabled && decision->approved &&
             !text_equal(reviewer->user, decision->situation->user->user))
        refuse(decision, "role", NO_RULE, "Only %s can confirm this. Anyone else may deny it.",
               reviewer->user);
}

const CommandType REQUEST_REVIEW = {.name = REVIEW_COMMAND,
                                    .summary =
                                        "Ask a supervisor to look at something on an account",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &REVIEW_FIELDS,
                                    .decide = decide_review,
                                    .since = 2};
