/* A customer's details. Each change goes to their own record and to every account of theirs. */
#include <string.h>

#include "core/commands/customers/customers.h"
#include "core/dispatch/dispatch.h"

enum { SPEAKERS_MAX = 10, FORMER_NAMES_MAX = 10 };

typedef enum {
    ERASE_MAILING = 1,
    ERASE_PHONE,
    ERASE_MOBILE,
    ERASE_WORK_PHONE,
    ERASE_EMAIL
} Erasable;
typedef enum { AS_SPEAKER = 1, AS_THIRD_PERSON } Capacity;

static const char *const ERASABLE_NAMES[] = {"mailing",    "phone", "mobile",
                                             "work_phone", "email", NULL};
static const char *const CAPACITY_NAMES[] = {"speaker", "third-person", NULL};

typedef struct {
    const char *customer;
} ShowFields;

typedef struct {
    const char *customer;
    const char *name;
    const char *attention;
    const char *street;
    const char *unit;
    const char *city;
    const char *state;
    const char *zip;
    const char *country;
    const char *phone;
    const char *mobile;
    const char *work_phone;
    const char *email;
    Language language;
    Flags clear;
} SetFields;

typedef struct {
    const char *customer;
    Capacity as;
    const char *name;
    const char *relation;
    const char *phone;
    const char *email;
    const char *address;
    bool remove;
} RelativeFields;

typedef struct {
    const char *customer;
    const char *name;
    Date happened_on;
    const char *reason;
    bool withdraw;
} LifeFields;

static const Schema SHOW_FIELDS =
    SCHEMA_OF(ShowFields, FIELD(ShowFields, customer, .traits = IDENTIFIER));

static const Schema SET_FIELDS =
    SCHEMA_OF(SetFields, FIELD(SetFields, customer, .traits = IDENTIFIER), FIELD(SetFields, name),
              FIELD(SetFields, attention), FIELD(SetFields, street), FIELD(SetFields, unit),
              FIELD(SetFields, city), FIELD(SetFields, state), FIELD(SetFields, zip),
              FIELD(SetFields, country), FIELD(SetFields, phone), FIELD(SetFields, mobile),
              FIELD(SetFields, work_phone), FIELD(SetFields, email),
              FIELD(SetFields, language, .choices = LANGUAGE_NAMES),
              FIELD(SetFields, clear, .choices = ERASABLE_NAMES));

static const Schema RELATIVE_FIELDS =
    SCHEMA_OF(RelativeFields, FIELD(RelativeFields, customer, .traits = IDENTIFIER),
              FIELD(RelativeFields, as, .traits = REQUIRED, .choices = CAPACITY_NAMES),
              FIELD(RelativeFields, name, .traits = REQUIRED), FIELD(RelativeFields, relation),
              FIELD(RelativeFields, phone), FIELD(RelativeFields, email),
              FIELD(RelativeFields, address), FIELD(RelativeFields, remove));

static const Schema NAME_FIELDS = SCHEMA_OF(
    LifeFields, FIELD(LifeFields, customer, .traits = IDENTIFIER),
    FIELD(LifeFields, name, .traits = REQUIRED), FIELD_NAMED("changed_on", LifeFields, happened_on),
    FIELD(LifeFields, reason, .traits = REQUIRED));

static const Schema DEATH_FIELDS =
    SCHEMA_OF(LifeFields, FIELD(LifeFields, customer, .traits = IDENTIFIER),
              FIELD_NAMED("died_on", LifeFields, happened_on),
              FIELD(LifeFields, reason, .traits = REQUIRED), FIELD(LifeFields, withdraw));

CustomerRecord choose_customer(Decision *decision, const char *name) {
    Registers registers = registers_of(decision);
    name = text_or(name, decision->account->number);
    CustomerRecord customer = customer_named(&registers, name);
    if (!customer.id)
        reject(decision, "unknown-customer", "There is no customer or account %s.", name);
    return customer;
}

Decision *enter_record(Decision *decision, RegisterKind kind, const char *id) {
    Decision *record = decision_enter(decision, record_name(decision->arena, kind, id));
    const Tenancy *tenancy = &record->account->tenancy;
    if (!tenancy->customer && !tenancy->premises && !record->events.count)
        emit(record, EVENT_LINKED,
             kind == REGISTER_CUSTOMER ? &(Linked){.customer = id} : &(Linked){.premises = id});
    return record;
}

const char *customer_subject(Arena *arena, Directory *directory, const void *fields, Date today) {
    const char *name = *(const char *const *)fields;
    Registers registers = {directory, arena, today};
    return name ? record_name(arena, REGISTER_CUSTOMER,
                              text_or(customer_named(&registers, name).id, name))
                : NULL;
}

void check_new_id(Decision *decision, const char *field, const char *id) {
    if (strlen(id) > REGISTER_ID_BYTES_MAX)
        reject(decision, "malformed", "%s: an id is at most %d characters", field,
               REGISTER_ID_BYTES_MAX);
}

static const char *follows(const char *own, const char *before, const char *after) {
    return text_equal(before, after) ? own : after;
}

/* An account keeps a detail of its own unless that detail is what has changed. It is linked for
 * good, as its details no longer say whose it is. */
static void keep_profile(Decision *decision, const CustomerRecord *customer, const Profile *now,
                         const LifeEvent *life) {
    const Profile *was = &customer->profile;
    Arena *arena = decision->arena;
    Decision *record = enter_record(decision, REGISTER_CUSTOMER, customer->id);
    if (life)
        emit(record, EVENT_LIFE_EVENT, life);
    emit(record, EVENT_PROFILE, now);
    EACH (other, customer->accounts) {
        Decision *side = decision_enter(decision, other->account->number);
        const Contact *old = &side->account->contact;
        Contact contact = {follows(old->name, was->name, now->name),
                           old->address,
                           follows(old->phone, was->phone, now->phone),
                           follows(old->email, was->email, now->email),
                           follows(old->mailing_address, mailing_text(arena, &was->mailing),
                                   mailing_text(arena, &now->mailing)),
                           old->flags};
        Preferences preferences = side->account->preferences;
        if (!side->account->tenancy.customer)
            emit(side, EVENT_LINKED, &(Linked){customer->id});
        if (life)
            emit(side, EVENT_LIFE_EVENT, life);
        emit(side, EVENT_PROFILE, now);
        if (!bytes_equal(record_pack(arena, &CONTACT_SCHEMA, old),
                         record_pack(arena, &CONTACT_SCHEMA, &contact)))
            emit(side, EVENT_CONTACT, &contact);
        preferences.language = now->language;
        if (now->language != was->language)
            emit(side, EVENT_PREFERENCES, &preferences);
    }
    if (customer->accounts.count > 1)
        pass(decision, NO_RULE, "It applies to all %d of their accounts.",
             customer->accounts.count);
}

static const char *given_or(const char *given, const char *before, Flags clear, Erasable which) {
    return given || flags_have(clear, which) ? given : before;
}

static void decide_set(Decision *decision) {
    const SetFields *fields = decision->fields;
    Registers registers = registers_of(decision);
    bool is_new =
        fields->customer && fields->name && !customer_named(&registers, fields->customer).id;
    CustomerRecord customer = is_new ? (CustomerRecord){fields->customer, {fields->name}}
                                     : choose_customer(decision, fields->customer);
    if (!customer.id)
        return;
    check_new_id(decision, "customer", is_new ? customer.id : "");
    Profile now = customer.profile;
    Mailing mailing = {fields->attention, fields->street, fields->unit,   fields->city,
                       fields->state,     fields->zip,    fields->country};
    bool has_mailing = mailing_text(decision->arena, &mailing) != NULL;
    if (has_mailing && mailing_fault(&mailing))
        reject(decision, "malformed", "%s", mailing_fault(&mailing));
    if (fields->name && !text_equal(fields->name, now.name))
        refuse(decision, "incompatible", NO_RULE,
               "Customer %s is %s. A change of name is recorded with its date and reason.",
               customer.id, now.name);
    check_email(decision, fields->email);
    now.mailing = has_mailing || flags_have(fields->clear, ERASE_MAILING) ? mailing : now.mailing;
    now.phone = given_or(fields->phone, now.phone, fields->clear, ERASE_PHONE);
    now.mobile = given_or(fields->mobile, now.mobile, fields->clear, ERASE_MOBILE);
    now.work_phone = given_or(fields->work_phone, now.work_phone, fields->clear, ERASE_WORK_PHONE);
    now.email = given_or(fields->email, now.email, fields->clear, ERASE_EMAIL);
    now.language = fields->language ? fields->language : now.language;
    keep_profile(decision, &customer, &now, NULL);
}

static void decide_relative(Decision *decision) {
    const RelativeFields *fields = decision->fields;
    CustomerRecord customer = choose_customer(decision, fields->customer);
    if (!customer.id)
        return;
    Relative named = {fields->name, fields->relation, fields->phone, fields->email,
                      fields->address};
    Profile now = customer.profile;
    bool known = false;
    check_email(decision, fields->email);
    if (fields->as == AS_THIRD_PERSON) {
        known = same_words(decision->arena, now.third_person.name, named.name);
        now.third_person = fields->remove ? (Relative){0} : named;
        if (!fields->remove && !named.address && !named.email)
            reject(decision, "malformed",
                   "address: is needed, or an e-mail address, for the notices");
    } else {
        now.speakers = (Relatives){0};
        EACH (speaker, customer.profile.speakers) {
            if (same_words(decision->arena, speaker->name, named.name))
                known = true;
            else
                LIST_PUSH(decision->arena, now.speakers, *speaker);
        }
        if (!fields->remove)
            LIST_PUSH(decision->arena, now.speakers, named);
    }
    if (fields->remove && !known)
        reject(decision, "malformed", "name: %s has not been named", named.name);
    if (now.speakers.count > SPEAKERS_MAX)
        refuse(decision, "limit", NO_RULE, "At most %d people may speak for a customer.",
               SPEAKERS_MAX);
    keep_profile(decision, &customer, &now, NULL);
}

static LifeEvent life_event(Decision *decision, LifeChange change) {
    const LifeFields *fields = decision->fields;
    if (date_before(decision->today, fields->happened_on))
        reject(decision, "malformed", "The date, %s, is after today.", DAY(fields->happened_on));
    return (LifeEvent){change, date_or(fields->happened_on, decision->today), fields->reason};
}

static void decide_change_name(Decision *decision) {
    const LifeFields *fields = decision->fields;
    CustomerRecord customer = choose_customer(decision, fields->customer);
    LifeEvent life = life_event(decision, LIFE_NAME_CHANGED);
    if (!customer.id)
        return;
    const Profile *was = &customer.profile;
    Profile now = *was;
    life.was = was->name;
    now.name = fields->name;
    now.former_names.count = now.former_names.capacity = 0;
    EACH (former, was->former_names)
        if (was->former_names.count < FORMER_NAMES_MAX || former > was->former_names.items)
            LIST_PUSH(decision->arena, now.former_names, *former);
    LIST_PUSH(decision->arena, now.former_names, (FormerName){was->name, life.happened_on});
    if (text_equal(was->name, now.name))
        refuse(decision, "exists", NO_RULE, "That is their name already.");
    keep_profile(decision, &customer, &now, &life);
}

static void decide_death(Decision *decision) {
    const LifeFields *fields = decision->fields;
    CustomerRecord customer = choose_customer(decision, fields->customer);
    LifeEvent life = life_event(decision, fields->withdraw ? LIFE_DEATH_WITHDRAWN : LIFE_DIED);
    if (!customer.id)
        return;
    Profile now = customer.profile;
    if (date_is_set(now.died_on) != fields->withdraw)
        refuse(decision, "decided", NO_RULE,
               fields->withdraw ? "No death is on record." : "Their death is already on record.");
    else if (!fields->withdraw)
        pass(decision, NO_RULE, "Service goes on until it is stopped, or started in another name.");
    now.died_on = fields->withdraw ? NO_DATE : life.happened_on;
    keep_profile(decision, &customer, &now, &life);
}

static void state_if(Decision *decision, const char *name, const char *value) {
    if (value)
        state(decision, name, "%s", value);
}

static void state_relative(Decision *decision, const char *title, const Relative *relative) {
    const char *parts[] = {relative->relation, relative->phone, relative->email, relative->address};
    const char *text = relative->name;
    for (int i = 0; text && i < COUNT_OF(parts); i++)
        text = parts[i] ? arena_format(decision->arena, "%s, %s", text, parts[i]) : text;
    state_if(decision, title, text);
}

static void decide_show(Decision *decision) {
    CustomerRecord customer =
        choose_customer(decision, ((const ShowFields *)decision->fields)->customer);
    const Profile *profile = &customer.profile;
    if (!customer.id)
        return;
    state(decision, "Customer", "%s", customer.id);
    state_if(decision, "Name", profile->name);
    EACH (former, profile->former_names)
        state(decision, "Formerly", "%s, until %s", former->name, DAY(former->until));
    if (date_is_set(profile->died_on))
        state(decision, "Died", "%s", DAY(profile->died_on));
    state_if(decision, "Mail to", mailing_text(decision->arena, &profile->mailing));
    state_if(decision, "Phone", profile->phone);
    state_if(decision, "Mobile", profile->mobile);
    state_if(decision, "At work", profile->work_phone);
    state_if(decision, "E-mail", profile->email);
    state_if(decision, "Language",
             profile->language ? choice_name(LANGUAGE_NAMES, profile->language) : NULL);
    EACH (speaker, profile->speakers)
        state_relative(decision, "May speak", speaker);
    state_relative(decision, "Third person", &profile->third_person);
    EACH (other, customer.accounts)
        state(decision, other->account->number, "%s, %s, balance %s",
              other->account->contact.address,
              choice_name(SERVICE_NAMES, service_state(other->account, other->standing)),
              USD(other->account->balance));
}

const CommandType SHOW_CUSTOMER = {.name = "show-customer",
                                   .summary = "List a customer's details and accounts",
                                   .scope = SCOPE_NEW_ACCOUNT,
                                   .roles = {UINT32_MAX},
                                   .fields = &SHOW_FIELDS,
                                   .figures = &STATEMENT_SCHEMA,
                                   .decide = decide_show,
                                   .subject = customer_subject,
                                   .since = 2};

const CommandType SET_CUSTOMER = {
    .name = "set-customer",
    .summary = "Change a customer's details on all their accounts; a new id with a name adds one",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &SET_FIELDS,
    .decide = decide_set,
    .subject = customer_subject,
    .since = 2};

const CommandType NAME_RELATIVE = {
    .name = "name-relative",
    .summary = "Name someone who may speak for the customer, or a third person for notices",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &RELATIVE_FIELDS,
    .decide = decide_relative,
    .subject = customer_subject,
    .since = 2};

const CommandType CHANGE_NAME = {.name = "change-name",
                                 .summary =
                                     "Record a customer's change of name, with its date and reason",
                                 .scope = SCOPE_NEW_ACCOUNT,
                                 .roles = DESK_ROLES,
                                 .fields = &NAME_FIELDS,
                                 .decide = decide_change_name,
                                 .subject = customer_subject,
                                 .since = 2};

const CommandType RECORD_DEATH = {.name = "record-death",
                                  .summary =
                                      "Record a customer's death, or withdraw a report of it",
                                  .scope = SCOPE_NEW_ACCOUNT,
                                  .roles = DESK_ROLES,
                                  .fields = &DEATH_FIELDS,
                                  .decide = decide_death,
                                  .subject = customer_subject,
                                  .since = 2};
