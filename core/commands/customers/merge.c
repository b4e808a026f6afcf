/* Whose an account is. None of this moves money or changes a contact detail. */
#include "core/commands/customers/customers.h"

typedef struct {
    const char *customer;
    const char *other;
    const char *reason;
} MergeFields;

typedef struct {
    const char *customer;
    const char *premises;
    bool alone;
    const char *reason;
} LinkFields;

static const Schema MERGE_FIELDS =
    SCHEMA_OF(MergeFields, FIELD(MergeFields, customer, .traits = IDENTIFIER),
              FIELD_NAMED("into", MergeFields, other, .traits = REQUIRED | IDENTIFIER),
              FIELD(MergeFields, reason, .traits = REQUIRED));

static const Schema UNMERGE_FIELDS =
    SCHEMA_OF(MergeFields, FIELD(MergeFields, reason, .traits = REQUIRED));

static const Schema LINK_FIELDS = SCHEMA_OF(
    LinkFields, FIELD(LinkFields, customer, .traits = IDENTIFIER), FIELD(LinkFields, premises),
    FIELD(LinkFields, alone), FIELD(LinkFields, reason, .traits = REQUIRED));

/* The account takes the customer's profile, so that it keeps nothing of its last customer's. */
static void link_to(Decision *decision, const Profile *profile, Linked linked) {
    emit(decision, EVENT_LINKED, &linked);
    if (profile || decision->account->tenancy.profile)
        emit(decision, EVENT_PROFILE,
             profile ? profile : &(Profile){decision->account->contact.name});
}

static const Profile *own_profile(const CustomerRecord *customer) {
    return customer->has_profile ? &customer->profile : NULL;
}

static void record_merger(Decision *decision, const Merger *merger) {
    emit(enter_record(decision, REGISTER_CUSTOMER, merger->from), EVENT_MERGER, merger);
    emit(enter_record(decision, REGISTER_CUSTOMER, merger->into), EVENT_MERGER, merger);
}

static void decide_merge(Decision *decision) {
    const MergeFields *fields = decision->fields;
    CustomerRecord from = choose_customer(decision, fields->customer);
    CustomerRecord into = choose_customer(decision, fields->other);
    if (!from.id || !into.id)
        return;
    if (text_equal(from.id, into.id)) {
        refuse(decision, "exists", NO_RULE, "They are one customer already, %s.", into.id);
        return;
    }
    if (!same_words(decision->arena, from.profile.name, into.profile.name))
        warn(decision, "names", "The names differ: %s, and %s.", from.profile.name,
             into.profile.name);
    pass(decision, NO_RULE, "%s goes into %s, whose details stand. No money moves.", from.id,
         into.id);
    record_merger(decision, &(Merger){from.id, into.id, .reason = fields->reason});
    EACH (other, from.accounts)
        link_to(decision_enter(decision, other->account->number), own_profile(&into),
                (Linked){into.id, .merged_from = from.id});
}

static void decide_unmerge(Decision *decision) {
    const MergeFields *fields = decision->fields;
    const char *id = decision->account->tenancy.merged_from;
    CustomerRecord into = choose_customer(decision, NULL);
    if (!id) {
        refuse(
            decision, "not-eligible", NO_RULE,
            "No merger brought this account to its customer. Undo it on an account that one did.");
        return;
    }
    const Profile *profile =
        enter_record(decision, REGISTER_CUSTOMER, id)->account->tenancy.profile;
    pass(decision, NO_RULE, "%s is a customer apart from %s again.", id, into.id);
    record_merger(decision, &(Merger){id, into.id, true, fields->reason});
    EACH (other, into.accounts)
        if (text_equal(other->account->tenancy.merged_from, id))
            link_to(decision_enter(decision, other->account->number), profile,
                    (Linked){id, .reason = fields->reason});
}

/* Accounts that were known only by matching this one stay where they are when it leaves. */
static void pin_the_rest(Decision *decision, RegisterKind kind, const char *id) {
    Registers registers = registers_of(decision);
    Others members = registers_members(&registers, kind, id);
    EACH (other, members) {
        const Tenancy *tenancy = &other->account->tenancy;
        Decision *side = decision_enter(decision, other->account->number);
        if (side != decision &&
            !(kind == REGISTER_CUSTOMER ? tenancy->customer : tenancy->premises))
            emit(side, EVENT_LINKED,
                 kind == REGISTER_CUSTOMER ? &(Linked){.customer = id} : &(Linked){.premises = id});
    }
}

static void decide_link(Decision *decision) {
    const LinkFields *fields = decision->fields;
    const Account *account = decision->account;
    Registers registers = registers_of(decision);
    const char *was = registers_id(&registers, REGISTER_CUSTOMER, account);
    const char *was_at = registers_id(&registers, REGISTER_PREMISES, account);
    CustomerRecord customer = choose_customer(decision, fields->customer);
    Linked linked = {customer.id,
                     fields->premises ? premises_named(&registers, fields->premises).id : was_at,
                     .reason = fields->reason};
    if (!linked.premises)
        reject(decision, "unknown-premises", "premises: there is no premises %s", fields->premises);
    if (fields->alone && fields->customer)
        reject(decision, "malformed", "alone: goes with no customer");
    if (decision->reply.status != STATUS_DONE)
        return;
    if (fields->alone)
        linked.customer = registers_fresh_id(&registers, REGISTER_CUSTOMER, account->number);
    if (!text_equal(linked.customer, was))
        pin_the_rest(decision, REGISTER_CUSTOMER, was);
    if (!text_equal(linked.premises, was_at))
        pin_the_rest(decision, REGISTER_PREMISES, was_at);
    pass(decision, NO_RULE, "It is customer %s's, at premises %s.", linked.customer,
         linked.premises);
    link_to(decision, fields->alone ? NULL : own_profile(&customer), linked);
}

const CommandType MERGE_CUSTOMERS = {.name = "merge-customers",
                                     .summary = "Merge one record of a customer into another",
                                     .scope = SCOPE_NEW_ACCOUNT,
                                     .roles = DESK_ROLES,
                                     .fields = &MERGE_FIELDS,
                                     .decide = decide_merge,
                                     .subject = customer_subject,
                                     .since = 2};

const CommandType UNMERGE_CUSTOMERS = {
    .name = "unmerge-customers",
    .summary = "Undo the merger that brought this account to its customer",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &UNMERGE_FIELDS,
    .decide = decide_unmerge,
    .since = 2};

const CommandType LINK_ACCOUNT = {
    .name = "link-account",
    .summary = "Say whose an account is and where, or with neither confirm it as it is",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &LINK_FIELDS,
    .decide = decide_link,
    .since = 2};
