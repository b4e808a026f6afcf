/* Moving in and moving out. */
#include "core/commands/service/service.h"
#include "core/procedures/carry.h"
#include "core/procedures/moving.h"
#include "core/procedures/rereading.h"

typedef struct {
    const char *reading; /* text, as 0 is a reading */
    Date read_on;
    const char *mailing_address;
    bool rollover;
    const char *received;
} MoveOutFields;

static const Schema MOVE_OUT_FIELDS =
    SCHEMA_OF(MoveOutFields, FIELD(MoveOutFields, reading, .traits = IDENTIFIER),
              FIELD(MoveOutFields, read_on), FIELD(MoveOutFields, mailing_address),
              FIELD(MoveOutFields, rollover, .since = 2),
              FIELD(MoveOutFields, received, .traits = IDENTIFIER, .since = 2));

/* An applicant is known by the account that they name, or by their name and phone together. */
void check_moving_in(Decision *decision, const OpenAccountFields *fields) {
    const Rule *rules = decision->rules;
    if (rules[RULE_ASSISTANCE_NOTICE].written)
        pass(decision, RULE_ASSISTANCE_NOTICE,
             "Give written notice of the help for elderly and disabled customers.");
    Registers registers = registers_of(decision);
    if (fields->customer)
        check_old_debt(decision, customer_named(&registers, fields->customer).accounts,
                       fields->rulebook);
    if (!fields->previous_account && (!fields->phone || fields->customer))
        return;
    Lookup lookup = {fields->previous_account, fields->phone ? fields->name : NULL, fields->phone};
    Others others = decision_find_others(decision, lookup);
    bool named_exists = !fields->previous_account;
    EACH (other, others) {
        named_exists |= text_equal(other->account->number, fields->previous_account);
        if (rules[RULE_NO_NEW_SERVICE].flag && other->standing->past_due.cents &&
            text_equal(other->account->opened->rulebook, fields->rulebook))
            refuse(decision, "arrears", RULE_NO_NEW_SERVICE,
                   "The %s past due on account %s must be paid first.",
                   USD(other->standing->past_due), other->account->number);
        Money owed = money_add(other->account->balance, other->account->written_off);
        if (date_is_set(other->account->closed_on) && owed.cents > 0)
            warn(decision, "old-debt", "%s is still owed on closed account %s.", USD(owed),
                 other->account->number);
    }
    if (!named_exists)
        reject(decision, "unknown-account", "previous_account: there is no account %s",
               fields->previous_account);
}

static void decide_move_out(Decision *decision) {
    const MoveOutFields *fields = decision->fields;
    const Account *account = decision->account;
    Read read = {.read_on = date_or(fields->read_on, decision->today), .final = true};
    Error error;
    int metered = 0;
    bool again = move_out_was_freed(account, read.read_on);
    if (!again && !require_in_service(decision))
        return;
    if (fields->reading &&
        !field_parse(decision->arena, &(Field)FIELD(Read, reading), &read, fields->reading, &error))
        reject(decision, "malformed", "reading: %s", error.message);
    give_received(decision, fields->received, &read);
    for (; read.meter < account->meters.count; read.meter++) {
        const Meter *meter = &account->meters.items[read.meter];
        Read last = read;
        if (again ? meter->retired : meter->ended)
            continue;
        metered += !meter->unmetered;
        last.reading = meter->unmetered ? meter->reading : read.reading;
        last.received = meter->unmetered ? (Quantity){0} : read.received;
        if (meter->unmetered || (fields->reading && metered == 1))
            take_read(decision, last, fields->rollover);
    }
    if (metered > 1)
        refuse(decision, "reading", RULE_BILL_METERS,
               "Give all meters but one their final read first.");
    else if (metered && !fields->reading)
        reject(decision, "malformed", "reading: is needed");
    if (decision->rules[RULE_FINAL_BILL_DAYS].written)
        pass(decision, RULE_FINAL_BILL_DAYS, "The final bill must be issued by %s.",
             DAY(date_add_days(read.read_on, decision->rules[RULE_FINAL_BILL_DAYS].count)));
    Contact contact = account->contact;
    contact.mailing_address = fields->mailing_address;
    if (contact.mailing_address)
        emit(decision, EVENT_CONTACT, &contact);
}

const CommandType MOVE_OUT = {.name = "move-out",
                              .summary = "End service with a final read and a forwarding address",
                              .scope = SCOPE_ACCOUNT,
                              .roles = DESK_ROLES,
                              .fields = &MOVE_OUT_FIELDS,
                              .decide = decide_move_out};
