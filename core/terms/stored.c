/* The stored form of a standing, for a checkpoint. Raise STATE_VERSION with any change to it. */
#include "core/terms/standing.h"

static const Schema DATE_SCHEMA = SCHEMA_OF(Date, {.name = "day", .kind = FIELD_DATE});

static const Schema WATCH_SCHEMA = SCHEMA_OF(
    Watch, FIELD(Watch, bill), FIELD(Watch, due_on), FIELD(Watch, grace_until),
    FIELD(Watch, on_plan), FIELD(Watch, ended_on), FIELD(Watch, past_due), FIELD(Watch, base),
    FIELD(Watch, missed), FIELD(Watch, repeat), FIELD(Watch, final_due_on));

static const Schema CHARGE_SCHEMA =
    SCHEMA_OF(LateCharge, FIELD(LateCharge, bill), FIELD(LateCharge, charged_on),
              FIELD(LateCharge, amount), FIELD(LateCharge, base), FIELD(LateCharge, repeat));

static const Schema LATENESS_SCHEMA =
    SCHEMA_OF(Lateness, FIELD(Lateness, watches, .items = &WATCH_SCHEMA),
              FIELD(Lateness, lapses, .items = &DATE_SCHEMA), FIELD(Lateness, aid_applied_on),
              FIELD(Lateness, last_lapse), FIELD(Lateness, charges, .items = &CHARGE_SCHEMA));

static const Schema SETTLEMENT_SCHEMA = SCHEMA_OF(
    Settlement, FIELD(Settlement, bill), FIELD(Settlement, balance), FIELD(Settlement, rolled),
    FIELD(Settlement, refund_due), FIELD(Settlement, yearly_estimate));

static const Schema EPP_SCHEMA =
    SCHEMA_OF(Epp, FIELD(Epp, active), FIELD(Epp, since), FIELD(Epp, monthly), FIELD(Epp, balance),
              FIELD(Epp, carry), FIELD(Epp, ahead), FIELD(Epp, bills), FIELD(Epp, first_bill),
              FIELD(Epp, late_in_a_row), FIELD(Epp, removed_on), FIELD(Epp, set_on),
              FIELD(Epp, bills_when_set), FIELD_RECORD(Epp, settled, &SETTLEMENT_SCHEMA),
              FIELD(Epp, rests_on));

static const Schema DEFERRAL_SCHEMA = SCHEMA_OF(
    Deferral, FIELD_CODEC(Deferral, signed_as, &EVENT_CODEC), FIELD(Deferral, bills_before),
    FIELD(Deferral, active), FIELD(Deferral, broken_on), FIELD(Deferral, paid_to_fees),
    FIELD(Deferral, paid_early, .items = &INSTALLMENT_SCHEMA));

static const Schema PREPAID_SCHEMA = SCHEMA_OF(
    Prepaid, FIELD(Prepaid, active), FIELD(Prepaid, since), FIELD(Prepaid, credit),
    FIELD(Prepaid, grace), FIELD(Prepaid, short_by), FIELD(Prepaid, paid),
    FIELD(Prepaid, estimated_earlier), FIELD(Prepaid, month), FIELD(Prepaid, meters_closed),
    FIELD(Prepaid, paid_while_off), FIELD(Prepaid, paid_down_while_off),
    FIELD_CODEC(Prepaid, restored_by, &EVENT_CODEC), FIELD(Prepaid, cut_on, .items = &DATE_SCHEMA),
    FIELD(Prepaid, written_on, .items = &DATE_SCHEMA), FIELD(Prepaid, barred_until));

static const Schema COLLECTION_SCHEMA = SCHEMA_OF(
    Collection, FIELD(Collection, since), FIELD(Collection, by_letter),
    FIELD(Collection, agreement_broken), FIELD(Collection, to_stop),
    FIELD(Collection, first_sent_on), FIELD(Collection, final_sent_on),
    FIELD(Collection, extended_to), FIELD_CODEC(Collection, hold, &EVENT_CODEC),
    FIELD(Collection, certificates), FIELD(Collection, disconnected_on),
    FIELD(Collection, cut_for_agreement), FIELD(Collection, cut_in_error), FIELD(Collection, named),
    FIELD(Collection, named_on), FIELD(Collection, allowed_from), FIELD(Collection, lapses_after),
    FIELD(Collection, lapsed_on), FIELD(Collection, named_paid), FIELD(Collection, served_unnamed),
    FIELD(Collection, visited_on), FIELD(Collection, paid_while_off),
    FIELD(Collection, deposit_to_restore));

static const Schema WINTER_SCHEMA = SCHEMA_OF(
    Winter, FIELD_CODEC(Winter, joined, &EVENT_CODEC), FIELD(Winter, months), FIELD(Winter, asked),
    FIELD(Winter, paid), FIELD(Winter, season_over), FIELD(Winter, left));

const Schema DEFAULT_SCHEMA =
    SCHEMA_OF(Default, FIELD(Default, plan, .choices = PLAN_NAMES), FIELD(Default, ended_on));

const Schema STANDING_SCHEMA = SCHEMA_OF(
    Standing, FIELD(Standing, today), FIELD_RECORD(Standing, ledger, &SUBLEDGER_SCHEMA),
    FIELD_RECORD(Standing, late, &LATENESS_SCHEMA), FIELD(Standing, bills),
    FIELD(Standing, last_asked), FIELD(Standing, last_other), FIELD(Standing, late_bills),
    FIELD_RECORD(Standing, epp, &EPP_SCHEMA), FIELD_RECORD(Standing, deferral, &DEFERRAL_SCHEMA),
    FIELD_RECORD(Standing, collection, &COLLECTION_SCHEMA),
    FIELD_RECORD(Standing, prepaid, &PREPAID_SCHEMA), FIELD(Standing, made_good_due),
    FIELD(Standing, returned_on), FIELD(Standing, unreachable), FIELD(Standing, disputes),
    FIELD(Standing, closed), FIELD(Standing, defaults, .items = &DEFAULT_SCHEMA),
    FIELD(Standing, fees_in_error), FIELD(Standing, removal_credit),
    FIELD_RECORD(Standing, winter, &WINTER_SCHEMA));
