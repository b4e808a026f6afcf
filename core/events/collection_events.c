#include "core/events/collection_events.h"

const Schema WEATHER_FIELDS = SCHEMA_OF(
    Weather, FIELD(Weather, rulebook, .traits = REQUIRED | IDENTIFIER),
    FIELD(Weather, day, .traits = REQUIRED), FIELD(Weather, high, .traits = REQUIRED | SIGNED),
    FIELD(Weather, low, .traits = REQUIRED | SIGNED), FIELD(Weather, heat_alert),
    FIELD(Weather, area));

const Schema WINTER_JOINED_FIELDS =
    SCHEMA_OF(WinterJoined, FIELD(WinterJoined, monthly), FIELD(WinterJoined, until),
              FIELD(WinterJoined, clear_by), FIELD(WinterJoined, monthly_income),
              FIELD(WinterJoined, agency));

const Schema DEPOSIT_RATE_FIELDS = SCHEMA_OF(
    DepositRate, FIELD(DepositRate, rulebook, .traits = REQUIRED | IDENTIFIER),
    FIELD(DepositRate, percent, .traits = REQUIRED), FIELD(DepositRate, from, .traits = REQUIRED));

const Schema DEPOSIT_INTEREST_FIELDS =
    SCHEMA_OF(DepositInterest, FIELD(DepositInterest, amount), FIELD(DepositInterest, to));

const Schema WRITE_OFF_FIELDS =
    SCHEMA_OF(WriteOff, FIELD(WriteOff, reason), FIELD(WriteOff, amount));

const Schema CHECK_CASHED_FIELDS = SCHEMA_OF(
    CheckCashed, FIELD(CheckCashed, check, .traits = REQUIRED), FIELD(CheckCashed, amount));
