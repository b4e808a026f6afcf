#pragma once

/* The words that rule books, commands and events share. Each enum starts at 1, as 0 is "not
 * given", and each list of names is in its order. */

typedef enum { CLASS_RESIDENTIAL = 1, CLASS_COMMERCIAL } ServiceClass;
typedef enum { UNIT_KWH = 1, UNIT_THERM, UNIT_CCF } Unit;
typedef enum { ROLE_REP = 1, ROLE_CLERK, ROLE_SUPERVISOR, ROLE_ADMINISTRATOR, ROLE_AUDITOR } Role;

typedef enum {
    TRAIT_REMOTE = 1,
    TRAIT_SMART_METER,
    TRAIT_INTERNET,
    TRAIT_LANDLORD,
    TRAIT_MEDICAL,
    TRAIT_NON_STANDARD_METER,
    TRAIT_TAMPERING,
    TRAIT_LEVY_EXEMPT,
    TRAIT_CASH_ONLY,
    TRAIT_ELDERLY,
    TRAIT_DISABLED,
} Trait;

typedef enum {
    METHOD_ACH = 1,
    METHOD_CASH,
    METHOD_CHECK,
    METHOD_CARD,
    METHOD_MONEY_ORDER,
    METHOD_CASHIERS_CHECK,
} Method;

typedef enum {
    CHANNEL_PHONE = 1,
    CHANNEL_MAIL,
    CHANNEL_COUNTER,
    CHANNEL_KIOSK,
    CHANNEL_PAY_STATION,
    CHANNEL_INTERNET,
} Channel;

typedef enum {
    ESTIMATE_WEATHER = 1,
    ESTIMATE_ANIMAL,
    ESTIMATE_ACCESS,
    ESTIMATE_TERRAIN,
    ESTIMATE_ARRANGEMENT,
    ESTIMATE_METER_FAILURE,
} EstimateReason;

typedef enum { CAUSE_UTILITY = 1, CAUSE_CUSTOMER, CAUSE_METER, CAUSE_TAMPERING } Cause;
typedef enum { PLAN_NONE = 1, PLAN_EPP, PLAN_DEFERRED, PLAN_PREPAID } PlanKind;
typedef enum { LANGUAGE_ENGLISH = 1, LANGUAGE_SPANISH } Language;
typedef enum { FEE_LATE_CHARGE = 1, FEE_RETURNED_PAYMENT } FeeKind;

typedef enum {
    NOTICE_FIRST = 1, /* of termination */
    NOTICE_FINAL,
    NOTICE_ACCESS,
    NOTICE_DECISION, /* on a dispute */
    NOTICE_CORRECTED_BILL,
    NOTICE_COMMISSION_REPORT,
    NOTICE_BILL, /* this and the rest only ever go through the outbox */
    NOTICE_PAYMENT,
    NOTICE_CUT,
    NOTICE_RESTORED,
    NOTICE_STATEMENT,
} NoticeKind;

typedef enum {
    CHARGE_OTHER = 1,
    CHARGE_COLLECTION,
    CHARGE_SPECIAL_SERVICE,
    CHARGE_DEPOSIT,
    CHARGE_CARD_FEE,
    CHARGE_RECONNECTION,
    CHARGE_TRANSACTION_FEE,
    CHARGE_CONVENIENCE_FEE,
} ChargeKind;

/* What a bill must tell the customer, besides its figures. */
typedef enum {
    MESSAGE_ASSISTANCE = 1,
    MESSAGE_DUE_DATE_CHOICE,
    MESSAGE_REFUND_OFFER,
    MESSAGE_RIGHT_TO_ESTIMATE,
} Message;

extern const char *const NOTICE_NAMES[];
extern const char *const CHARGE_NAMES[];
extern const char *const MESSAGE_NAMES[];
extern const char *const CLASS_NAMES[];
extern const char *const UNIT_NAMES[];
extern const char *const ROLE_NAMES[];
extern const char *const TRAIT_NAMES[];
extern const char *const METHOD_NAMES[];
extern const char *const CHANNEL_NAMES[];
extern const char *const ESTIMATE_NAMES[];
extern const char *const CAUSE_NAMES[];
extern const char *const PLAN_NAMES[];
extern const char *const FEE_NAMES[];
extern const char *const LANGUAGE_NAMES[];
/* As choices: January is 1, and so is Monday. */
extern const char *const MONTH_NAMES[];
extern const char *const WEEKDAY_NAMES[];
