/* Opening an account, and keeping its details and notes. */
#include <string.h>

#include "core/commands/service/service.h"
#include "core/procedures/moving.h"

static const Schema OPEN_FIELDS = SCHEMA_OF(
    OpenAccountFields, FIELD(OpenAccountFields, name, .traits = REQUIRED),
    FIELD(OpenAccountFields, address, .traits = REQUIRED),
    FIELD(OpenAccountFields, rulebook, .traits = REQUIRED | IDENTIFIER),
    FIELD(OpenAccountFields, class, .choices = CLASS_NAMES),
    FIELD(OpenAccountFields, rate, .traits = REQUIRED | IDENTIFIER),
    FIELD(OpenAccountFields, reading), FIELD(OpenAccountFields, dials, .traits = POSITIVE),
    FIELD(OpenAccountFields, multiplier, .traits = POSITIVE), FIELD(OpenAccountFields, deposit),
    FIELD(OpenAccountFields, flags, .choices = TRAIT_NAMES), FIELD(OpenAccountFields, phone),
    FIELD(OpenAccountFields, email), FIELD(OpenAccountFields, meter, .traits = IDENTIFIER),
    FIELD(OpenAccountFields, opened),
    FIELD(OpenAccountFields, previous_account, .traits = IDENTIFIER),
    FIELD(OpenAccountFields, unmetered), FIELD(OpenAccountFields, flat_usage),
    FIELD(OpenAccountFields, billed_to),
    FIELD(OpenAccountFields, cycle, .traits = IDENTIFIER | DETAIL, .since = 2),
    FIELD(OpenAccountFields, route, .traits = IDENTIFIER | DETAIL, .since = 2),
    FIELD(OpenAccountFields, customer, .traits = IDENTIFIER, .since = 2),
    FIELD(OpenAccountFields, premises, .traits = IDENTIFIER, .since = 2),
    FIELD(OpenAccountFields, mailing_address, .since = 2));

static const char *const CLEARABLE_NAMES[] = {"phone", "email", "mailing_address", "flags", NULL};

static const Schema CONTACT_FIELDS =
    SCHEMA_OF(ChangeContactFields, FIELD(ChangeContactFields, name),
              FIELD(ChangeContactFields, address), FIELD(ChangeContactFields, phone),
              FIELD(ChangeContactFields, email), FIELD(ChangeContactFields, mailing_address),
              FIELD(ChangeContactFields, flags, .choices = TRAIT_NAMES),
              FIELD(ChangeContactFields, clear, .choices = CLEARABLE_NAMES));

static const Schema NOTE_FIELDS = SCHEMA_OF(Note, FIELD(Note, text, .traits = REQUIRED));

static const Schema SHOW_FIGURES = SCHEMA_OF(
    ShowFigures, FIELD(ShowFigures, balance), FIELD(ShowFigures, past_due),
    FIELD(ShowFigures, late_charges), FIELD(ShowFigures, plan, .choices = PLAN_NAMES),
    FIELD(ShowFigures, monthly), FIELD(ShowFigures, name), FIELD(ShowFigures, due),
    FIELD(ShowFigures, due_on), FIELD(ShowFigures, plan_balance), FIELD(ShowFigures, deposit),
    FIELD(ShowFigures, bills), FIELD(ShowFigures, disconnected_on),
    FIELD(ShowFigures, disconnect_from), FIELD(ShowFigures, credit), FIELD(ShowFigures, grace),
    FIELD(ShowFigures, earliest_cutoff), FIELD(ShowFigures, restore_amount),
    FIELD(ShowFigures, days_left), FIELD(ShowFigures, satisfactory_credit),
    FIELD(ShowFigures, customer, .since = 2, .traits = DETAIL),
    FIELD(ShowFigures, premises, .since = 2, .traits = DETAIL),
    FIELD(ShowFigures, service, .choices = SERVICE_NAMES, .since = 2, .traits = DETAIL),
    FIELD(ShowFigures, orders, .items = &ORDER_FIELDS, .since = 2, .traits = DETAIL),
    FIELD(ShowFigures, written_off, .since = 2, .traits = DETAIL),
    FIELD(ShowFigures, autopay, .since = 2, .traits = DETAIL));

static void reject_rulebook(Decision *decision, const char *name) {
    const char *names = NULL;
    EACH (book, decision->catalog->books)
        names = names ? arena_format(decision->arena, "%s, %s", names, book->name) : book->name;
    reject(decision, "unknown-rulebook", "There is no rule book %s. There are: %s.", name,
           text_or(names, "none"));
}

/* Without either, the account goes by its details. An id that is new starts a record. */
static void link_as_given(Decision *decision, const OpenAccountFields *fields) {
    Registers registers = registers_of(decision);
    CustomerRecord customer =
        fields->customer ? customer_named(&registers, fields->customer) : (CustomerRecord){0};
    Linked linked = {text_or(customer.id, fields->customer), fields->premises};
    if (strlen(text_or(linked.customer, "")) > REGISTER_ID_BYTES_MAX ||
        strlen(text_or(linked.premises, "")) > REGISTER_ID_BYTES_MAX)
        reject(decision, "malformed", "customer and premises: an id is at most %d characters",
               REGISTER_ID_BYTES_MAX);
    if (linked.customer || linked.premises)
        emit(decision, EVENT_LINKED, &linked);
    if (customer.has_profile)
        emit(decision, EVENT_PROFILE, &customer.profile);
}

static void decide_open_account(Decision *decision) {
    const OpenAccountFields *fields = decision->fields;
    bool converted = date_is_set(fields->billed_to);
    Date opened = date_or(fields->opened, date_or(fields->billed_to, decision->today));
    if (decision->account->opened) {
        refuse(decision, "exists", NO_RULE, "Account %s is already %s's.",
               decision->account->number, decision->account->contact.name);
        return;
    }
    if (!is_customers(decision->account->number))
        reject(decision, "malformed", "account: cannot start with %c", OFFICE_MARK);
    const BookHistory *books = catalog_book(decision->catalog, fields->rulebook);
    if (!books) {
        reject_rulebook(decision, fields->rulebook);
        return;
    }
    decision->book = book_on(books, decision->today);
    decision->rules = decision->book->rules;
    if (!converted)
        check_moving_in(decision, fields);
    else if (date_before(fields->billed_to, opened) ||
             date_before(decision->today, fields->billed_to))
        reject(decision, "malformed",
               "billed_to: must be from the day the account opened to today");
    if (date_before(decision->today, opened))
        reject(decision, "malformed", "opened: %s is after today", DAY(opened));
    check_email(decision, fields->email);
    emit(decision, EVENT_OPENED,
         &(Opened){fields->rulebook, fields->class ? fields->class : CLASS_RESIDENTIAL, opened,
                   fields->deposit, converted});
    emit(decision, EVENT_CONTACT,
         &(Contact){fields->name, fields->address, fields->phone, fields->email,
                    fields->mailing_address, fields->flags});
    link_as_given(decision, fields);
    install_meter(decision,
                  &(MeterSet){0, fields->meter, fields->rate, fields->reading, fields->dials,
                              fields->multiplier, date_or(fields->billed_to, opened),
                              fields->unmetered, fields->flat_usage, converted});
    if (fields->cycle || fields->route)
        emit(decision, EVENT_ROUTED, &(Routing){fields->cycle, fields->route});
}

static const char *changed(const char *given, const char *before, Flags clear, Clearable which) {
    return given || flags_have(clear, which) ? given : before;
}

static void decide_change_contact(Decision *decision) {
    const ChangeContactFields *fields = decision->fields;
    const Contact *before = &decision->account->contact;
    bool keeps_flags = !fields->flags.bits && !flags_have(fields->clear, CLEAR_FLAGS);
    check_email(decision, fields->email);
    emit(decision, EVENT_CONTACT,
         &(Contact){.name = text_or(fields->name, before->name),
                    .address = text_or(fields->address, before->address),
                    .phone = changed(fields->phone, before->phone, fields->clear, CLEAR_PHONE),
                    .email = changed(fields->email, before->email, fields->clear, CLEAR_EMAIL),
                    .mailing_address = changed(fields->mailing_address, before->mailing_address,
                                               fields->clear, CLEAR_MAILING_ADDRESS),
                    .flags = keeps_flags ? before->flags : fields->flags});
}

static void decide_add_note(Decision *decision) {
    emit(decision, EVENT_NOTE, decision->fields);
}

static void decide_record_look(Decision *decision) {
    emit(decision, EVENT_LOOKED, &(Note){0});
}

static void show_prepaid(const Decision *decision, ShowFigures *figures) {
    const Standing *standing = decision->standing;
    int days = prepaid_days_left(decision->catalog, decision->account, standing);
    figures->credit = standing->prepaid.credit;
    figures->grace = standing->prepaid.grace;
    figures->earliest_cutoff = prepaid_earliest_cutoff(standing);
    figures->restore_amount =
        standing->prepaid.restored_by ? NO_MONEY : prepaid_still_to_restore(standing);
    figures->days_left = days < 0 ? NULL : arena_format(decision->arena, "%d", days);
    figures->satisfactory_credit = has_satisfactory_credit(standing);
}

static void decide_show(Decision *decision) {
    const Account *account = decision->account;
    const Standing *standing = decision->standing;
    Installment next = standing_next_due(standing);
    Registers registers = registers_of(decision);
    *(ShowFigures *)decision->figures =
        (ShowFigures){.balance = account->balance,
                      .past_due = standing->past_due,
                      .late_charges = account->late_total,
                      .plan = standing_plan(standing),
                      .monthly = standing->epp.monthly,
                      .name = account->contact.name,
                      .due = next.amount,
                      .due_on = next.on,
                      .plan_balance = money_add(standing->epp.balance, standing->epp.carry),
                      .deposit = account->deposit,
                      .written_off = account->written_off,
                      .bills = account->billing.count,
                      .disconnected_on = standing->collection.disconnected_on,
                      .disconnect_from = collection_cut_from(standing),
                      .customer = registers_id(&registers, REGISTER_CUSTOMER, account),
                      .premises = registers_id(&registers, REGISTER_PREMISES, account),
                      .service = service_state(account, standing),
                      .orders = account->orders.open,
                      .autopay = account->autopay.mandate.bank.last_four};
    if (standing->prepaid.active)
        show_prepaid(decision, decision->figures);
}

const CommandType OPEN_ACCOUNT = {.name = "open-account",
                                  .summary = "Open an account with its first meter",
                                  .scope = SCOPE_NEW_ACCOUNT,
                                  .roles = DESK_ROLES,
                                  .fields = &OPEN_FIELDS,
                                  .decide = decide_open_account};

const CommandType CHANGE_CONTACT = {.name = "change-contact",
                                    .summary =
                                        "Change the details given, and erase those in `clear`",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &CONTACT_FIELDS,
                                    .decide = decide_change_contact};

const CommandType ADD_NOTE = {.name = "add-note",
                              .summary = "Add a note",
                              .scope = SCOPE_ACCOUNT,
                              .roles = DESK_ROLES,
                              .fields = &NOTE_FIELDS,
                              .decide = decide_add_note};

const CommandType RECORD_LOOK = {
    .name = "record-look",
    .summary = "Record that you looked at an account, as the desk does by itself",
    .scope = SCOPE_ACCOUNT,
    .roles = {UINT32_MAX},
    .fields = &EMPTY_SCHEMA,
    .decide = decide_record_look,
    .resumes = true};

const CommandType SHOW = {.name = "show",
                          .summary = "Say where an account stands",
                          .scope = SCOPE_ACCOUNT,
                          .roles = {UINT32_MAX},
                          .fields = &EMPTY_SCHEMA,
                          .figures = &SHOW_FIGURES,
                          .decide = decide_show,
                          .resumes = true};
