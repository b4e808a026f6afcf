/* Starting, stopping and transferring service, today or on a later day, with no reading. */
#include "core/procedures/moving.h"

typedef struct {
    const char *name;
    const char *customer;
    const char *premises;
    const char *meter;
    Date starts_on;
    const char *phone;
    const char *email;
    const char *mailing_address;
    const char *rate;
    Flags flags;
} StartFields;

typedef struct {
    const char *account;
    Money old_debt;
    Money deposit;
} StartFigures;

typedef struct {
    Date stops_on;
    const char *mailing_address;
    const char *note;
} StopFields;

typedef struct {
    Date stops_on;
    Date starts_on;
    const char *premises;
    const char *meter;
    const char *to;
} TransferFields;

typedef struct {
    const char *to;
} TransferFigures;

static const Schema START_FIELDS = SCHEMA_OF(
    StartFields, FIELD(StartFields, name), FIELD(StartFields, customer, .traits = IDENTIFIER),
    FIELD(StartFields, premises), FIELD(StartFields, meter, .traits = IDENTIFIER),
    FIELD(StartFields, starts_on), FIELD(StartFields, phone), FIELD(StartFields, email),
    FIELD(StartFields, mailing_address), FIELD(StartFields, rate, .traits = IDENTIFIER),
    FIELD(StartFields, flags, .choices = TRAIT_NAMES));

static const Schema START_FIGURES =
    SCHEMA_OF(StartFigures, FIELD(StartFigures, account), FIELD(StartFigures, old_debt),
              FIELD(StartFigures, deposit));

static const Schema STOP_FIELDS =
    SCHEMA_OF(StopFields, FIELD(StopFields, stops_on), FIELD(StopFields, mailing_address),
              FIELD(StopFields, note));

static const Schema TRANSFER_FIELDS =
    SCHEMA_OF(TransferFields, FIELD(TransferFields, stops_on), FIELD(TransferFields, starts_on),
              FIELD(TransferFields, premises), FIELD(TransferFields, meter, .traits = IDENTIFIER),
              FIELD(TransferFields, to, .traits = IDENTIFIER));

static const Schema TRANSFER_FIGURES = SCHEMA_OF(TransferFigures, FIELD(TransferFigures, to));

/* The day that the rep meant by "today", also when the centre hears of it later. */
static Date booking_day(Decision *decision, const char *field, Date given, Date otherwise) {
    Date day = date_or(
        given, date_or(otherwise, date_or(decision->situation->taken_on, decision->asked_on)));
    check_booking_day(decision, field, day);
    return day;
}

static CustomerRecord find_customer(Decision *decision, const StartFields *fields,
                                    const Contact *contact) {
    Registers registers = registers_of(decision);
    if (fields->customer)
        return customer_named(&registers, fields->customer);
    Account applicant = {decision->account->number, .contact = *contact};
    const char *id = registers_match(&registers, REGISTER_CUSTOMER, &applicant);
    return id ? customer_record(&registers, id) : (CustomerRecord){0};
}

static void decide_start(Decision *decision) {
    const StartFields *fields = decision->fields;
    StartFigures *figures = decision->figures;
    Newcomer newcomer = {
        {fields->name, NULL, fields->phone, fields->email, fields->mailing_address, fields->flags},
        .starts_on = booking_day(decision, "starts_on", fields->starts_on, NO_DATE),
        .rate = fields->rate};
    Contact *contact = &newcomer.contact;
    CustomerRecord customer = find_customer(decision, fields, contact);
    PremisesRecord premises = choose_premises(decision, fields->premises, fields->meter);
    check_email(decision, fields->email);
    if (fields->customer && !customer.id)
        reject(decision, "unknown-customer", "customer: there is no customer %s", fields->customer);
    else if (!fields->name && !customer.id)
        reject(decision, "malformed", "name: is needed, or a customer");
    if (decision->reply.status != STATUS_DONE)
        return;
    newcomer.customer = customer.id;
    contact->name = text_or(contact->name, customer.profile.name);
    contact->phone = text_or(contact->phone, customer.profile.phone);
    contact->email = text_or(contact->email, customer.profile.email);
    book_start(decision, &premises, &newcomer);
    if (!decision->events.count)
        return;
    if (customer.has_profile)
        emit(decision, EVENT_PROFILE, &customer.profile);
    if (customer.id)
        pass(decision, NO_RULE, "%s is already a customer, %s.", customer.profile.name,
             customer.id);
    if (decision->rules[RULE_ASSISTANCE_NOTICE].written)
        pass(decision, RULE_ASSISTANCE_NOTICE,
             "Give written notice of the help for elderly and disabled customers.");
    figures->account = decision->account->number;
    figures->old_debt = check_old_debt(decision, customer.accounts, premises.site.rulebook);
    figures->deposit = deposit_to_ask(decision, &premises, customer.accounts, contact->flags);
    pass(decision, NO_RULE, "The account's number is %s.", figures->account);
}

static void decide_stop(Decision *decision) {
    const StopFields *fields = decision->fields;
    const Order *booked = orders_open(&decision->account->orders, ORDER_STOP);
    Date day =
        booking_day(decision, "stops_on", fields->stops_on, booked ? booked->due_on : NO_DATE);
    book_stop(decision, (Order){.due_on = day, .note = fields->note});
    pass(decision, NO_RULE, "Service stops on %s, with that day's read.", DAY(day));
    Contact contact = decision->account->contact;
    contact.mailing_address = fields->mailing_address;
    if (contact.mailing_address)
        emit(decision, EVENT_CONTACT, &contact);
}

/* What is the customer's own, and not the old premises', is there from the start. */
static void copy_choices(Decision *to, const Account *from) {
    const Channels *channels = &from->channels;
    emit(to, EVENT_PREFERENCES, &from->preferences);
    if (from->tenancy.profile)
        emit(to, EVENT_PROFILE, from->tenancy.profile);
    if (channels->email || channels->sms || channels->voice || channels->emergency_contact)
        emit(to, EVENT_CHANNELS, channels);
}

static void check_transfer(Decision *decision, const PremisesRecord *premises) {
    const Account *account = decision->account;
    const Order *booked = orders_open(&account->orders, ORDER_STOP);
    if (booked && booked->transfer)
        refuse(decision, "exists", NO_RULE,
               "A transfer to account %s is booked. Cancel its start first.", booked->transfer);
    if (!text_equal(premises->site.rulebook, account->opened->rulebook))
        refuse(decision, "incompatible", NO_RULE,
               "%s is served under another rule book. Book a stop and a start.",
               premises->site.address);
    EACH (record, premises->meters)
        if (record->serving && text_equal(record->serving->number, account->number))
            refuse(decision, "occupied", NO_RULE, "That is where this account is served now.");
    if (date_is_set(decision->standing->collection.disconnected_on))
        refuse(decision, "arrears", NO_RULE,
               "Service is cut. It must be restored before it is transferred.");
    if (winter_is_running(decision->standing))
        warn(decision, "transfer", "The new account must join the winter program itself.");
    if (account->prepaid)
        warn(decision, "transfer",
             "Any credit goes along, but the new account must join prepaid service itself.");
}

static void decide_transfer(Decision *decision) {
    const TransferFields *fields = decision->fields;
    const Account *account = decision->account;
    Registers registers = registers_of(decision);
    Date stops_on = booking_day(decision, "stops_on", fields->stops_on, fields->starts_on);
    Newcomer newcomer = {account->contact, registers_id(&registers, REGISTER_CUSTOMER, account),
                         booking_day(decision, "starts_on", fields->starts_on, stops_on),
                         .transfer = account->number};
    PremisesRecord premises = choose_premises(decision, fields->premises, fields->meter);
    if (premises.id)
        check_transfer(decision, &premises);
    if (decision->rules[RULE_NO_NEW_SERVICE].flag)
        check_old_debt(decision, customer_record(&registers, newcomer.customer).accounts,
                       account->opened->rulebook);
    newcomer.contact.flags.bits &= ~PREMISES_TRAITS;
    const char *number = decision->reply.status != STATUS_DONE ? NULL
                         : fields->to                          ? fields->to
                                                               : decision_new_number(decision);
    if (!number)
        return;
    Decision *to = decision_enter(decision, number);
    book_start(to, &premises, &newcomer);
    copy_choices(to, account);
    book_stop(decision, (Order){.due_on = stops_on, .transfer = number});
    if (!account->contact.mailing_address) {
        Contact forwarded = account->contact;
        forwarded.mailing_address = premises.site.address;
        emit(decision, EVENT_CONTACT, &forwarded);
    }
    pass(decision, NO_RULE,
         "Service here stops on %s. With its final bill, the balance, the deposit and any plan or "
         "agreement go to account %s.",
         DAY(stops_on), number);
    if (decision->standing->past_due.cents)
        warn(decision, "arrears", "The %s past due stays past due there.",
             USD(decision->standing->past_due));
    ((TransferFigures *)decision->figures)->to = number;
}

static const char *next_free_number(Arena *arena, Directory *directory, const void *fields,
                                    Date today) {
    (void)fields, (void)today;
    return directory->next_number(directory, arena, NULL);
}

const CommandType START_SERVICE = {
    .name = "start-service",
    .summary = "Book a start at a known premises or meter; with no `account`, it gives the number",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &START_FIELDS,
    .figures = &START_FIGURES,
    .decide = decide_start,
    .subject = next_free_number,
    .since = 2};

const CommandType STOP_SERVICE = {
    .name = "stop-service",
    .summary = "Book a stop, or move the one that is booked; that day's read completes it",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &STOP_FIELDS,
    .decide = decide_stop,
    .since = 2};

const CommandType TRANSFER_SERVICE = {
    .name = "transfer-service",
    .summary =
        "Book a stop here and a start elsewhere, with the balance, deposit and plan to follow",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &TRANSFER_FIELDS,
    .figures = &TRANSFER_FIGURES,
    .decide = decide_transfer,
    .since = 2};
