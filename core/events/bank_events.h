#pragma once

/* The bodies of the events that concern the bank: drafts, deposits and refund checks. */

#include "core/base/terms.h"
#include "core/record/schema.h"

typedef enum { BANK_CHECKING = 1, BANK_SAVINGS } BankAccountKind;
typedef enum { AUTHORISED_WRITTEN = 1, AUTHORISED_PHONE, AUTHORISED_INTERNET } Authorised;

/* What the ACH rules call the standard entry class. */
typedef enum { ENTRY_PPD = 1, ENTRY_CCD, ENTRY_TEL, ENTRY_WEB } EntryClass;

typedef enum {
    MANDATE_GIVEN = 1,
    MANDATE_CHANGED,   /* its cap or pause */
    MANDATE_CORRECTED, /* by the bank's notice of change */
    MANDATE_CARRIED,   /* from the customer's last account */
} MandateChange;

/* Each reaches the bank by its own road, and so is a line of its own on the bank's statement. */
typedef enum { DEPOSIT_PAPER = 1, DEPOSIT_CARD, DEPOSIT_ACH } DepositKind;

extern const char *const BANK_ACCOUNT_NAMES[];
extern const char *const AUTHORISED_NAMES[];
extern const char *const ENTRY_CLASS_NAMES[];
extern const char *const DEPOSIT_NAMES[];

/* Such as "cash and checks". */
const char *deposit_words(DepositKind kind);

/* The utility's own bank, and who the utility is to it. */
typedef struct {
    const char *routing;
    const char *bank;
    const char *company;
    const char *company_id;
} UtilityBank;

/* The public half of the centre's key, to which customers' bank account numbers are sealed. */
typedef struct {
    Bytes key;
} SealingKey;

/* A customer's bank account. */
typedef struct {
    const char *routing;
    const char *last_four;
    Bytes sealed; /* the whole number, which only the centre can read */
    BankAccountKind kind;
    const char *holder; /* if not the customer */
} BankAccount;

/* A customer's standing permission to draft. Each event has the whole of it. */
typedef struct {
    MandateChange change;
    BankAccount bank;
    Authorised authorised;
    Date authorised_on;
    const char *evidence; /* where the signed form or the recording is kept */
    bool prenote;         /* a test entry of no money must go first */
    Money cap;            /* the most that one draft may take; unset: no limit */
    Date from;            /* nothing that falls due earlier is drafted */
    bool paused;          /* until the customer says otherwise */
    const char *corrects; /* the trace number in the notice of change */
} Mandate;

/* What the customer was told will be drafted for a bill. The draft may be less, and never more. */
typedef struct {
    int bill;
    Date due_on;
    Money amount;
} DraftNotice;

/* One entry of a file for the bank, with all that it takes to write it again. */
typedef struct {
    int64_t serial; /* among all the utility's drafts */
    const char *trace;
    Money amount;   /* unset: a prenote */
    Date effective; /* the day that the bank moves the money */
    Date due_from;  /* the first and the last due date that it pays */
    Date due_to;
    int retries;          /* from 1, if it is one */
    Date first_effective; /* of the draft that it retries */
    BankAccount bank;
    EntryClass class;
    const char *name;
} DraftEntry;

/* "draft", "retry" or "prenote". */
const char *draft_words(const DraftEntry *entry);

/* The bank sent a draft or a prenote back. The money itself goes back by a Return. */
typedef struct {
    const char *trace;
    const char *code;
    bool stops;  /* the mandate ends */
    Money retry; /* if it is to be tried again; the rest are then the retry's, as in DraftEntry */
    Date due_to;
    int retries;
    Date first_effective;
} DraftReturn;

/* A file of drafts. Its entries are on their accounts, under the serials in its range. */
typedef struct {
    int number;
    Date made_on;
    int64_t first_serial;
    int64_t last_serial;
    int64_t count;
    Money total;
    Date effective;
    int minute;        /* of the day, when it was made */
    int earlier_today; /* files, by which the bank tells them apart */
    UtilityBank bank;
} DraftFile;

/* The tenders of one kind that were entered on one day, among the journal's entries after `after`
 * and up to `through`. */
typedef struct {
    int number;
    DepositKind kind;
    Date day;
    int64_t after;
    int64_t through;
    int64_t items;
    Money cash;
    Money total;
} BankDeposit;

typedef LIST(BankDeposit) BankDeposits;

/* Money taken that is for no customer's account, such as rent for a pole; below zero, its void. */
typedef struct {
    Money amount;
    Method method;
    const char *receipt;
    const char *payer;
    const char *purpose;
    const char *reference;
    const char *drawer;
} OtherIncome;

/* A batch of mail, as it balanced. The money is in each account's payments. */
typedef struct {
    const char *name;
    int count;
    Money total;
} MailBatch;

/* A refund that is owed until it has a check. An account's are numbered from 1. */
typedef struct {
    Money amount;
    const char *payee;
    const char *address;
    const char *reason;
    int refund;
} Payable;

/* A refund's check; below zero, its void. */
typedef struct {
    int refund;
    Money amount;
    const char *check;
    Date paid_on;
    const char *reason;
    const char *payee;
    const char *address;
} RefundCheck;

typedef struct {
    int refund;
    const char *payee;
    const char *address;
    const char *reason;
} PayeeChange;

extern const Schema BANK_SET_FIELDS;
extern const Schema SEALING_KEY_FIELDS;
extern const Schema MANDATE_FIELDS;
extern const Schema DRAFT_NOTICE_FIELDS;
extern const Schema DRAFT_FIELDS;
extern const Schema DRAFT_RETURN_FIELDS;
extern const Schema DRAFT_FILE_FIELDS;
extern const Schema BANK_DEPOSIT_FIELDS;
extern const Schema OTHER_INCOME_FIELDS;
extern const Schema MAIL_BATCH_FIELDS;
extern const Schema PAYABLE_FIELDS;
extern const Schema REFUND_CHECK_FIELDS;
extern const Schema PAYEE_CHANGE_FIELDS;
#define MANDATE_ENDED_FIELDS NOTE_FIELDS
