/* The field table of each event, and events to and from the stored form. */
#include "core/events/event.h"

#include <ctype.h>

static const Schema DAY_BEGAN_FIELDS = SCHEMA_OF(DayBegan, FIELD(DayBegan, day));
#define DAYS_TAKEN_BACK_FIELDS DAY_BEGAN_FIELDS

static const Schema LEDGER_AMOUNT_SCHEMA =
    SCHEMA_OF(LedgerAmount, FIELD(LedgerAmount, ledger), FIELD(LedgerAmount, amount));
static const Schema REPOSTED_FIELDS =
    SCHEMA_OF(Reposted, FIELD(Reposted, amounts, .items = &LEDGER_AMOUNT_SCHEMA));

const Schema USER_SCHEMA = SCHEMA_OF(User, FIELD(User, user, .traits = REQUIRED | IDENTIFIER),
                                     FIELD(User, roles, .choices = ROLE_NAMES), FIELD(User, salt),
                                     FIELD(User, key), FIELD(User, disabled));

const Schema OPENED_FIELDS =
    SCHEMA_OF(Opened, FIELD(Opened, rulebook), FIELD(Opened, class, .choices = CLASS_NAMES),
              FIELD(Opened, opened), FIELD(Opened, deposit), FIELD(Opened, converted));

const Schema CONTACT_SCHEMA =
    SCHEMA_OF(Contact, FIELD(Contact, name), FIELD(Contact, address), FIELD(Contact, phone),
              FIELD(Contact, email), FIELD(Contact, mailing_address),
              FIELD(Contact, flags, .choices = TRAIT_NAMES));

static const Schema NOTE_FIELDS = SCHEMA_OF(Note, FIELD(Note, text));

static const Schema METER_SET_FIELDS =
    SCHEMA_OF(MeterSet, FIELD(MeterSet, meter), FIELD(MeterSet, serial), FIELD(MeterSet, rate),
              FIELD(MeterSet, reading), FIELD(MeterSet, dials), FIELD(MeterSet, multiplier),
              FIELD(MeterSet, from), FIELD(MeterSet, unmetered), FIELD(MeterSet, flat_usage),
              FIELD(MeterSet, converted), FIELD(MeterSet, first, .since = 2),
              FIELD(MeterSet, awaited, .since = 2));

static const Schema METER_CHANGED_FIELDS = SCHEMA_OF(
    MeterChanged, FIELD(MeterChanged, meter), FIELD(MeterChanged, rate),
    FIELD(MeterChanged, multiplier), FIELD(MeterChanged, restarted), FIELD(MeterChanged, start),
    FIELD(MeterChanged, demand), FIELD(MeterChanged, net_metered, .since = 2),
    FIELD(MeterChanged, received, .since = 2), FIELD(MeterChanged, credit_percent, .since = 2),
    FIELD(MeterChanged, net_ended, .since = 2));

static const Schema READ_FIELDS =
    SCHEMA_OF(Read, FIELD(Read, read_on), FIELD(Read, reading), FIELD(Read, usage),
              FIELD(Read, meter), FIELD(Read, final), FIELD(Read, high), FIELD(Read, removal),
              FIELD(Read, replaces), FIELD(Read, demand), FIELD(Read, factor, .since = 2),
              FIELD(Read, two_way, .since = 2), FIELD(Read, received, .since = 2));

static const Schema REGISTER_FIELDS =
    SCHEMA_OF(Register, FIELD(Register, start), FIELD(Register, end), FIELD(Register, multiplier),
              FIELD(Register, serial), FIELD(Register, received_start, .since = 2),
              FIELD(Register, received_end, .since = 2));

static const Schema SERVICE_FIELDS = SCHEMA_OF(
    Service, FIELD(Service, from), FIELD(Service, to), FIELD(Service, rate),
    FIELD(Service, unit, .choices = UNIT_NAMES), FIELD(Service, usage),
    FIELD(Service, registers, .items = &REGISTER_FIELDS),
    FIELD(Service, lines, .items = &LINE_SCHEMA), FIELD(Service, meter), FIELD(Service, month_days),
    FIELD(Service, estimated), FIELD(Service, demand), FIELD(Service, demand_is_peak),
    FIELD_RECORD(Service, net, &NETTING_SCHEMA, .since = 2));

static const Schema TRUE_UP_FIELDS =
    SCHEMA_OF(TrueUp, FIELD(TrueUp, bill), FIELD(TrueUp, meter), FIELD(TrueUp, usage),
              FIELD(TrueUp, charges), FIELD(TrueUp, difference),
              FIELD(TrueUp, split, .items = &COMPONENT_SCHEMA, .since = 2, .traits = DETAIL),
              FIELD(TrueUp, to, .since = 2), FIELD(TrueUp, month_days, .since = 2),
              FIELD_RECORD(TrueUp, net, &NETTING_SCHEMA, .since = 2));
static const Schema EARLIER_SUM_FIELDS = SCHEMA_OF(
    EarlierSum, FIELD(EarlierSum, on), FIELD(EarlierSum, amount), FIELD(EarlierSum, installment));
static const Schema PRINTED_FIELDS =
    SCHEMA_OF(Printed, FIELD(Printed, name), FIELD(Printed, address), FIELD(Printed, balance),
              FIELD(Printed, amount_due), FIELD(Printed, late_percent), FIELD(Printed, late_on),
              FIELD(Printed, past_due), FIELD(Printed, mailing_address), FIELD(Printed, late_least),
              FIELD(Printed, plan_balance), FIELD(Printed, plan_monthly), FIELD(Printed, plan_bill),
              FIELD(Printed, plan_settled), FIELD(Printed, credit), FIELD(Printed, installments),
              FIELD(Printed, pledged), FIELD(Printed, disputed), FIELD(Printed, later),
              FIELD(Printed, earlier, .items = &EARLIER_SUM_FIELDS));

static const Schema BILL_FIELDS = SCHEMA_OF(
    Bill, FIELD(Bill, number), FIELD(Bill, due_on), FIELD(Bill, services, .items = &SERVICE_FIELDS),
    FIELD(Bill, charges), FIELD(Bill, asked), FIELD(Bill, other),
    FIELD(Bill, estimate, .choices = ESTIMATE_NAMES),
    FIELD(Bill, true_ups, .items = &TRUE_UP_FIELDS), FIELD(Bill, yearly_estimate),
    FIELD(Bill, refunded), FIELD(Bill, deposit_applied), FIELD(Bill, final), FIELD(Bill, on_plan),
    FIELD(Bill, messages, .choices = MESSAGE_NAMES), FIELD(Bill, proposed_monthly),
    FIELD(Bill, extra, .since = 2),
    FIELD_POINTER(Bill, printed, &PRINTED_FIELDS, .since = 2, .traits = DETAIL));

static const Schema CORRECTED_MONTH_FIELDS = SCHEMA_OF(
    CorrectedMonth, FIELD(CorrectedMonth, bill), FIELD(CorrectedMonth, billed),
    FIELD(CorrectedMonth, correct), FIELD(CorrectedMonth, allowed), FIELD(CorrectedMonth, rate),
    FIELD(CorrectedMonth, metered), FIELD(CorrectedMonth, usage), FIELD(CorrectedMonth, start),
    FIELD(CorrectedMonth, end),
    FIELD(CorrectedMonth, split, .items = &COMPONENT_SCHEMA, .since = 2, .traits = DETAIL),
    FIELD(CorrectedMonth, given, .since = 2, .traits = DETAIL),
    FIELD(CorrectedMonth, demand, .since = 2),
    FIELD_RECORD(CorrectedMonth, net, &NETTING_SCHEMA, .since = 2));
const Schema CALIBRATION_SCHEMA =
    SCHEMA_OF(Calibration, FIELD(Calibration, fitting), FIELD(Calibration, from),
              FIELD(Calibration, to), FIELD(Calibration, factor), FIELD(Calibration, multiplier));

static const Schema CORRECTION_FIELDS = SCHEMA_OF(
    Correction, FIELD(Correction, cause, .choices = CAUSE_NAMES), FIELD(Correction, reason),
    FIELD(Correction, meter), FIELD(Correction, discovered),
    FIELD(Correction, months, .items = &CORRECTED_MONTH_FIELDS), FIELD(Correction, total),
    FIELD(Correction, beyond_limit),
    FIELD_RECORD(Correction, calibration, &CALIBRATION_SCHEMA, .since = 2, .traits = DETAIL),
    FIELD(Correction, received_bill, .since = 2), FIELD(Correction, received, .since = 2));

static const Schema PAYMENT_FIELDS =
    SCHEMA_OF(Payment, FIELD(Payment, amount), FIELD(Payment, method, .choices = METHOD_NAMES),
              FIELD(Payment, channel, .choices = CHANNEL_NAMES), FIELD(Payment, paid_on),
              FIELD(Payment, receipt), FIELD(Payment, reference), FIELD(Payment, agency),
              FIELD(Payment, to_plan), FIELD(Payment, prepaid), FIELD(Payment, under_minimum),
              FIELD(Payment, late_in_day), FIELD(Payment, drawer), FIELD(Payment, payer),
              FIELD(Payment, last_four), FIELD(Payment, authorisation), FIELD(Payment, tendered),
              FIELD(Payment, held_as), FIELD(Payment, trace, .since = 2),
              FIELD(Payment, taken_on, .traits = DETAIL, .since = 2));

static const Schema RETURN_FIELDS =
    SCHEMA_OF(Return, FIELD(Return, payment), FIELD(Return, amount), FIELD(Return, fee),
              FIELD(Return, reason), FIELD(Return, voided), FIELD(Return, drawer),
              FIELD(Return, moved_to, .since = 2));

static const Schema LATE_CHARGE_FIELDS =
    SCHEMA_OF(LateCharge, FIELD(LateCharge, bill), FIELD(LateCharge, repeat),
              FIELD(LateCharge, charged_on), FIELD(LateCharge, amount), FIELD(LateCharge, base));

static const Schema WAIVER_FIELDS = SCHEMA_OF(
    Waiver, FIELD(Waiver, fee, .choices = FEE_NAMES), FIELD(Waiver, number), FIELD(Waiver, repeat),
    FIELD(Waiver, amount), FIELD(Waiver, reason), FIELD(Waiver, partial));

static const Schema REFUND_FIELDS = SCHEMA_OF(Refund, FIELD(Refund, amount), FIELD(Refund, reason));

static const Schema EPP_JOINED_FIELDS = SCHEMA_OF(
    EppJoined, FIELD(EppJoined, monthly), FIELD(EppJoined, taken_in), FIELD(EppJoined, bills));

static const Schema EPP_LEFT_FIELDS =
    SCHEMA_OF(EppLeft, FIELD(EppLeft, removed), FIELD(EppLeft, reason));

const Schema INSTALLMENT_SCHEMA =
    SCHEMA_OF(Installment, FIELD(Installment, on, .traits = REQUIRED),
              FIELD(Installment, amount, .traits = REQUIRED | POSITIVE));

static const Schema AGREEMENT_FIELDS = SCHEMA_OF(
    Agreement, FIELD(Agreement, arrears), FIELD(Agreement, deposit), FIELD(Agreement, pledge),
    FIELD(Agreement, pledge_until), FIELD(Agreement, installments, .items = &INSTALLMENT_SCHEMA),
    FIELD(Agreement, signed_on), FIELD(Agreement, carried, .since = 2),
    FIELD(Agreement, paid_to_fees, .since = 2));

static const Schema DEFAULT_FIELDS = SCHEMA_OF(Default, FIELD(Default, plan, .choices = PLAN_NAMES),
                                               FIELD(Default, ended_on), FIELD(Default, undone));

static const Schema DISPUTE_FIELDS =
    SCHEMA_OF(Dispute, FIELD(Dispute, bill), FIELD(Dispute, amount), FIELD(Dispute, reason),
              FIELD(Dispute, decide_by), FIELD(Dispute, held));

static const Schema RULING_FIELDS =
    SCHEMA_OF(Ruling, FIELD(Ruling, dispute), FIELD(Ruling, adjustment), FIELD(Ruling, findings),
              FIELD(Ruling, split, .items = &COMPONENT_SCHEMA, .since = 2, .traits = DETAIL));

static const Schema REQUEST_FIELDS =
    SCHEMA_OF(Request, FIELD(Request, request), FIELD(Request, command), FIELD(Request, fields),
              FIELD(Request, why), FIELD(Request, clause),
              FIELD(Request, amount, .traits = DETAIL, .since = 2));

static const Schema ANSWER_FIELDS =
    SCHEMA_OF(Answer, FIELD(Answer, request), FIELD(Answer, approved), FIELD(Answer, note));

static const Schema CONFLICT_FIELDS =
    SCHEMA_OF(Conflict, FIELD(Conflict, id), FIELD(Conflict, command), FIELD(Conflict, desk),
              FIELD(Conflict, told), FIELD(Conflict, decided));

const Schema FACTORS_SCHEMA = SCHEMA_OF(
    Factors, FIELD(Factors, rulebook, .traits = REQUIRED | IDENTIFIER),
    FIELD(Factors, month, .traits = REQUIRED), FIELD(Factors, temperature, .traits = POSITIVE),
    FIELD(Factors, season, .traits = POSITIVE));

const Schema PREFERENCES_FIELDS = SCHEMA_OF(
    Preferences, FIELD(Preferences, due_day), FIELD(Preferences, due_day_chosen_on),
    FIELD(Preferences, electronic), FIELD(Preferences, summary), FIELD(Preferences, keeps_monthly),
    FIELD(Preferences, language, .choices = LANGUAGE_NAMES));

const Schema OUTAGE_SCHEMA = SCHEMA_OF(
    Outage, FIELD(Outage, from, .traits = REQUIRED), FIELD(Outage, to, .traits = REQUIRED),
    FIELD(Outage, percent, .traits = POSITIVE), FIELD(Outage, cause, .traits = REQUIRED));

static const Schema CHARGE_FIELDS =
    SCHEMA_OF(Charge, FIELD(Charge, kind, .choices = CHARGE_NAMES), FIELD(Charge, amount),
              FIELD(Charge, reason), FIELD(Charge, due_on));

static const Schema EPP_CHANGED_FIELDS =
    SCHEMA_OF(EppChanged, FIELD(EppChanged, monthly), FIELD(EppChanged, settled));

static const Schema PLEDGE_FIELDS =
    SCHEMA_OF(Pledge, FIELD(Pledge, agency), FIELD(Pledge, amount), FIELD(Pledge, until));

static const Schema SPREAD_FIELDS =
    SCHEMA_OF(Spread, FIELD(Spread, installments, .items = &INSTALLMENT_SCHEMA));

const Schema NOTICE_SCHEMA =
    SCHEMA_OF(Notice, FIELD(Notice, notice, .choices = NOTICE_NAMES), FIELD(Notice, how),
              FIELD(Notice, failed), FIELD(Notice, written));

static const Schema NOTICE_FIELDS =
    SCHEMA_OF(Notice, FIELD(Notice, notice, .choices = NOTICE_NAMES), FIELD(Notice, how),
              FIELD(Notice, failed), FIELD(Notice, written),
              FIELD(Notice, named, .traits = DETAIL, .since = 2));

static const Schema HOLD_FIELDS =
    SCHEMA_OF(Hold, FIELD(Hold, until), FIELD(Hold, medical), FIELD(Hold, reason));

const Schema CHANNELS_SCHEMA =
    SCHEMA_OF(Channels, FIELD_NAMED("channels.email", Channels, email),
              FIELD_NAMED("channels.sms", Channels, sms),
              FIELD_NAMED("channels.voice", Channels, voice), FIELD(Channels, emergency_contact));

static const Schema PREPAID_JOINED_FIELDS =
    SCHEMA_OF(PrepaidJoined, FIELD(PrepaidJoined, deposit_applied), FIELD(PrepaidJoined, from),
              FIELD(PrepaidJoined, paid));

static const Schema PREPAID_LEFT_FIELDS =
    SCHEMA_OF(PrepaidLeft, FIELD(PrepaidLeft, reason), FIELD(PrepaidLeft, barred_until));

static const Schema DAILY_CHARGE_FIELDS = SCHEMA_OF(
    DailyCharge, FIELD(DailyCharge, to), FIELD(DailyCharge, days), FIELD(DailyCharge, amount),
    FIELD(DailyCharge, usage), FIELD(DailyCharge, reading), FIELD(DailyCharge, is_read),
    FIELD(DailyCharge, meter), FIELD(DailyCharge, estimated), FIELD(DailyCharge, charged_on),
    FIELD(DailyCharge, replaces), FIELD(DailyCharge, overestimate), FIELD(DailyCharge, ends_month),
    FIELD(DailyCharge, final),
    FIELD(DailyCharge, split, .items = &COMPONENT_SCHEMA, .since = 2, .traits = DETAIL));

static const Schema RECHARGED_MONTH_FIELDS = SCHEMA_OF(
    RechargedMonth, FIELD(RechargedMonth, month), FIELD(RechargedMonth, correct),
    FIELD(RechargedMonth, rate), FIELD(RechargedMonth, factor),
    FIELD(RechargedMonth, usage, .since = 2, .traits = DETAIL),
    FIELD(RechargedMonth, not_posted, .since = 2, .traits = DETAIL),
    FIELD(RechargedMonth, split, .items = &COMPONENT_SCHEMA, .since = 2, .traits = DETAIL));

static const Schema RECHARGE_FIELDS = SCHEMA_OF(
    Recharge, FIELD(Recharge, meter), FIELD(Recharge, reason),
    FIELD(Recharge, months, .items = &RECHARGED_MONTH_FIELDS), FIELD(Recharge, total),
    FIELD(Recharge, already_credited, .since = 2, .traits = DETAIL),
    FIELD_RECORD(Recharge, calibration, &CALIBRATION_SCHEMA, .since = 2, .traits = DETAIL));

static const Schema DRAWER_OPENED_FIELDS =
    SCHEMA_OF(DrawerCash, FIELD(DrawerCash, drawer), FIELD(DrawerCash, amount),
              FIELD(DrawerCash, note), FIELD(DrawerCash, receiver, .traits = DETAIL, .since = 2));

static const Schema PIECES_FIELDS = SCHEMA_OF(Pieces, FIELD(Pieces, each), FIELD(Pieces, count));

static const Schema DRAWER_CLOSED_FIELDS =
    SCHEMA_OF(DrawerClosed, FIELD(DrawerClosed, drawer),
              FIELD(DrawerClosed, expected, .traits = SIGNED), FIELD(DrawerClosed, counted),
              FIELD(DrawerClosed, pieces, .items = &PIECES_FIELDS), FIELD(DrawerClosed, note));

static const Schema TENDER_FIELDS =
    SCHEMA_OF(Tender, FIELD(Tender, method, .choices = METHOD_NAMES), FIELD(Tender, amount),
              FIELD(Tender, last_four), FIELD(Tender, authorisation), FIELD(Tender, reference));

const Schema SHARE_SCHEMA = SCHEMA_OF(Share, FIELD(Share, account, .traits = REQUIRED | IDENTIFIER),
                                      FIELD(Share, amount, .traits = REQUIRED | POSITIVE));

static const Schema RECEIPT_FIELDS =
    SCHEMA_OF(Receipt, FIELD(Receipt, receipt), FIELD(Receipt, payer),
              FIELD(Receipt, tenders, .items = &TENDER_FIELDS),
              FIELD(Receipt, shares, .items = &SHARE_SCHEMA), FIELD(Receipt, change));

const Schema LIMITS_SCHEMA = SCHEMA_OF(
    Limits, FIELD(Limits, role, .traits = REQUIRED, .choices = ROLE_NAMES), FIELD(Limits, alone),
    FIELD(Limits, approves, .traits = POSITIVE), FIELD(Limits, idle_minutes, .traits = POSITIVE),
    FIELD(Limits, shortage, .traits = POSITIVE, .since = 2));

static const Schema INTERVALS_FIELDS =
    SCHEMA_OF(Intervals, FIELD(Intervals, meter), FIELD(Intervals, from), FIELD(Intervals, to),
              FIELD(Intervals, load), FIELD(Intervals, received, .since = 2));

const Schema KEPT_SHAPE_SCHEMA =
    SCHEMA_OF(KeptShape, FIELD(KeptShape, meter), FIELD(KeptShape, from), FIELD(KeptShape, to),
              FIELD(KeptShape, demand_minutes), FIELD(KeptShape, shape));

static const Schema PAST_BILL_FIELDS =
    SCHEMA_OF(PastBill, FIELD(PastBill, meter), FIELD(PastBill, from), FIELD(PastBill, to),
              FIELD(PastBill, issued_on), FIELD(PastBill, due_on), FIELD(PastBill, rate),
              FIELD(PastBill, unit, .choices = UNIT_NAMES), FIELD(PastBill, usage),
              FIELD(PastBill, demand), FIELD(PastBill, charges), FIELD(PastBill, month_days));

static const Schema BROUGHT_FORWARD_FIELDS =
    SCHEMA_OF(BroughtForward, FIELD(BroughtForward, amount), FIELD(BroughtForward, due_on),
              FIELD(BroughtForward, plan, .choices = PLAN_NAMES));

const Schema HELD_SCHEMA =
    SCHEMA_OF(Held, FIELD(Held, amount, .traits = REQUIRED | POSITIVE),
              FIELD(Held, method, .choices = METHOD_NAMES),
              FIELD(Held, channel, .choices = CHANNEL_NAMES), FIELD(Held, paid_on),
              FIELD(Held, reference), FIELD(Held, payer), FIELD(Held, agency), FIELD(Held, named));

static const Schema ASSIGNED_FIELDS =
    SCHEMA_OF(Assigned, FIELD(Assigned, to), FIELD(Assigned, returned), FIELD(Assigned, reason));

static const Schema EXTENSION_FIELDS =
    SCHEMA_OF(Extension, FIELD(Extension, until), FIELD(Extension, amount));
static const Schema SUMMARIZED_FIELDS = SCHEMA_OF(Summarized, FIELD(Summarized, due_on));
static const Schema CARRIED_SUM_FIELDS = SCHEMA_OF(
    CarriedSum, FIELD(CarriedSum, amount), FIELD(CarriedSum, due_on),
    FIELD(CarriedSum, grace_until), FIELD(CarriedSum, kind), FIELD(CarriedSum, under),
    FIELD(CarriedSum, own_due_on), FIELD(CarriedSum, counted_on), FIELD(CarriedSum, extended_to),
    FIELD(CarriedSum, bill), FIELD(CarriedSum, watched), FIELD(CarriedSum, promised));
static const Schema CARRIED_FIELDS = SCHEMA_OF(
    Carryover, FIELD(Carryover, other), FIELD(Carryover, outward),
    FIELD(Carryover, sums, .items = &CARRIED_SUM_FIELDS), FIELD(Carryover, credit),
    FIELD(Carryover, deposit), FIELD(Carryover, plan_balance), FIELD(Carryover, deposit_since),
    FIELD(Carryover, in_grace, .items = &CARRIED_SUM_FIELDS), FIELD(Carryover, last_lapse),
    FIELD(Carryover, counts_from), FIELD(Carryover, back));
static const Schema READ_WITHDRAWN_FIELDS = SCHEMA_OF(ReadWithdrawn, FIELD(ReadWithdrawn, meter));
static const Schema BILL_CANCELLED_FIELDS =
    SCHEMA_OF(BillCancelled, FIELD(BillCancelled, bill), FIELD(BillCancelled, reason),
              FIELD(BillCancelled, amount), FIELD(BillCancelled, split, .items = &COMPONENT_SCHEMA),
              FIELD(BillCancelled, deposit));

#define CONTACT_FIELDS CONTACT_SCHEMA
#define ROUTED_FIELDS ROUTING_FIELDS
#define CLASSED_FIELDS NOTE_FIELDS
#define BILL_HELD_FIELDS NOTE_FIELDS
#define RUN_FIELDS RUN_PROGRESS_FIELDS
#define CLASS_ADDED_FIELDS OWN_CLASS_FIELDS
#define SHAPE_FIELDS KEPT_SHAPE_SCHEMA
#define HELD_FIELDS HELD_SCHEMA
#define TURNED_IN_FIELDS DRAWER_OPENED_FIELDS
#define LOOKED_FIELDS NOTE_FIELDS
#define LIMITS_SET_FIELDS LIMITS_SCHEMA
#define CHANNELS_FIELDS CHANNELS_SCHEMA
#define FACTORS_SET_FIELDS FACTORS_SCHEMA
#define OUTAGE_FIELDS OUTAGE_SCHEMA
#define VISIT_FIELDS NOTE_FIELDS
#define RELEASE_FIELDS NOTE_FIELDS
#define ERROR_FOUND_FIELDS NOTE_FIELDS
#define DISCONNECTED_FIELDS NOTE_FIELDS
#define RECONNECTED_FIELDS NOTE_FIELDS
#define RATE_SET_FIELDS RATE_SCHEMA
#define RULES_SET_FIELDS WRITTEN_BOOK_SCHEMA
#define USER_SET_FIELDS USER_SCHEMA
#define AID_APPLIED_FIELDS NOTE_FIELDS
#define CONFLICT_CLOSED_FIELDS ANSWER_FIELDS

const Schema *event_schema(EventKind kind) {
    static const Schema *const SCHEMAS[] = {
#define EVENT(id, Type, member, ...) &id##_FIELDS,
#include "core/events/events.def"
#undef EVENT
    };
    return SCHEMAS[kind];
}

const EventMarks *event_marks(EventKind kind) {
    static const EventMarks MARKS[] = {
#define EVENT(id, Type, member, ...) {EVENT_##id, __VA_ARGS__},
#include "core/events/events.def"
#undef EVENT
    };
    return &MARKS[kind];
}

const char *event_name(Arena *arena, EventKind kind) {
    static const char *const NAMES[] = {
#define EVENT(id, Type, member, ...) #id,
#include "core/events/events.def"
#undef EVENT
    };
    char *name = arena_string(arena, NAMES[kind]);
    for (char *at = name; *at; at++)
        *at = (char)(*at == '_' ? '-' : tolower((unsigned char)*at));
    return name;
}

Bytes events_pack(Arena *arena, Events events) {
    Buffer buffer = {.arena = arena};
    EACH (event, events) {
        pack_number(&buffer, event->kind);
        pack_record(&buffer, event_schema(event->kind), event->body);
    }
    return buffer_bytes(&buffer);
}

bool events_unpack(Arena *arena, Bytes bytes, const Event *origin, Events *events) {
    while (bytes.size > 0) {
        uint64_t kind;
        if (!unpack_number(&bytes, &kind) || kind >= EVENT_KIND_COUNT)
            return false;
        Event event = *origin;
        event.kind = (EventKind)kind;
        event.body = unpack_record(arena, event_schema(event.kind), &bytes);
        if (!event.body)
            return false;
        LIST_PUSH(arena, *events, event);
    }
    return true;
}
