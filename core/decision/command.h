#pragma once

#include "core/events/postings.h"
#include "core/state/state.h"

/* In rising order of gravity: a command's status is the gravest of its checks'. */
typedef enum { STATUS_DONE = 1, STATUS_NEEDS_APPROVAL, STATUS_REFUSED, STATUS_INVALID } Status;

extern const char *const STATUS_NAMES[];

/* One thing that a decision looked at. Those that are not STATUS_DONE are its reasons, and one
 * that is done and has a code is a warning. */
typedef struct {
    Status status;
    const char *code;
    const char *clause;
    const char *text;
    bool confirm;        /* the rule's value still needs confirming */
    const char *summary; /* of the rule; not stored */
} Check;

typedef LIST(Check) Checks;

typedef struct Decision Decision;
typedef struct Directory Directory;

typedef enum {
    SCOPE_STORE,       /* no account */
    SCOPE_NEW_ACCOUNT, /* one that may not exist yet */
    SCOPE_ACCOUNT,
    SCOPE_DRAWER,  /* the user's own, where they are */
    SCOPE_REQUEST, /* wherever the request that it follows is: any account, or none */
} Scope;

typedef struct {
    const char *name;
    const char *summary;
    Scope scope;
    Flags roles;
    const Schema *fields;
    const Schema *figures; /* of the reply; NULL: none */
    void (*decide)(Decision *decision);
    /* The text field that holds another command's id, from which the account follows. */
    const char *follows;
    bool centre_only;   /* a desk shows what it would do, and asks the centre to do it */
    bool resumes;       /* it is first tried on the account's checkpoint, without the history */
    bool limited;       /* within the role's limit, it does without the approval that it asks for */
    const char *amount; /* the field that a supervisor may change in approving it */
    int since;          /* the format that brought it; unset: the first */
    /* The fields with each secret replaced by its hash, before anything is decided, kept or sent.
     * A preview does without. */
    const void *(*conceal)(Arena *arena, const char *account, const void *fields);
    /* The office's own account that it is kept on, if it names none. */
    const char *(*office_account)(Arena *arena, Date today);
    /* The same where that depends on the fields or on other accounts. It may give NULL. */
    const char *(*subject)(Arena *arena, Directory *directory, const void *fields, Date today);
} CommandType;

/* Ends with NULL. */
extern const CommandType *const COMMAND_TYPES[];
const CommandType *command_type(const char *name);

typedef struct {
    const CommandType *type;
    const char *id;
    Date on;
    const char *by;
    const char *account;
    bool preview;
    const void *fields;
    const char *at; /* in training, the time: HH:MM at the utility, or HH:MMZ */
} Command;

typedef LIST(Command) Commands;

/* The members of Command that every command has, `do` aside. */
extern const Schema COMMAND_SCHEMA;

/* The stored form, with the type's name; and back, which is false if it is malformed or unknown. */
Bytes command_pack(Arena *arena, const Command *command);
bool command_unpack(Arena *arena, Bytes bytes, Command *command);
/* The id in the command's `follows` field, or NULL. */
const char *command_follows(Arena *arena, const Command *command);

typedef struct {
    Status status;
    Checks checks;
    const CommandType *type; /* whose figures these are: an approval has its request's */
    const void *figures;     /* may be NULL */
    const char *request;     /* the id to approve or deny */
    bool pending;            /* the centre has yet to hear of it; not stored */
    bool idle;               /* it was done, and there was nothing to record; not stored */
    bool repeated;           /* the id was known, and this is its first reply; not stored */
    const char *seen;        /* of an approval: stands for the amount and payee that it is of */
} Reply;

extern const Schema CHECK_SCHEMA;

/* Keeps the reasons, and not the checks that passed. */
Bytes reply_pack(Arena *arena, const Reply *reply);
bool reply_unpack(Arena *arena, Bytes bytes, Reply *reply);
/* Whether the customer would be told the same: status and figures. */
bool reply_agrees(Arena *arena, const Reply *a, const Reply *b);
/* The gravest reason, or NULL if the command was done. */
const Check *reply_reason(const Reply *reply);
/* The first warning, or NULL. */
const Check *reply_warning(const Reply *reply);
Reply reply_invalid(Arena *arena, const char *code, const char *text);

/* Another account, as of today. */
typedef struct {
    const Account *account;
    const Standing *standing;
    Events daily; /* the last of the account's events, if its daily work has yet to record them */
} Other;

typedef LIST(Other) Others;

typedef struct {
    const char *number;
} AccountName;

typedef LIST(AccountName) AccountNames;

/* The account with this number, and those with this name (and phone, if that is given). */
typedef struct {
    const char *number;
    const char *name;
    const char *phone;
    bool with_pending; /* at a desk, with what has yet to reach the centre */
} Lookup;

/* One of an account's documents. With no title, there is no such document. */
typedef struct {
    const char *number; /* NULL for a kind that has none */
    const char *title;
} DocumentName;

/* How the few decisions that concern other accounts, or a drawer, get to see them. */
struct Directory {
    Others (*find)(struct Directory *directory, Arena *arena, Lookup lookup, Date today);
    /* The id of the open drawer that has this id or this name; NULL if there is none. */
    const char *(*open_drawer)(struct Directory *directory, Arena *arena, const char *name);
    Money (*cash_taken)(struct Directory *directory, const char *drawer);
    /* What this machine's clock says, whether or not that is believed. */
    Date (*clock_date)(const struct Directory *directory);
    /* What the user has done, or had approved, on all accounts since that day. May be NULL. */
    ActTally (*acts_of)(struct Directory *directory, const char *user, Date since);
    /* The accounts that may be filed under a key of core/registers, earliest first. */
    AccountNames (*filed_under)(struct Directory *directory, Arena *arena, const char *key,
                                int limit);
    /* A number that no account has and no other desk can give, beyond `after` if that is given. */
    const char *(*next_number)(struct Directory *directory, Arena *arena, const char *after);
    /* The account of the command with this id or serial, or NULL. */
    const char *(*account_of)(struct Directory *directory, Arena *arena, const char *id);
    /* The tenders up to `to` that are in no deposit, by day and kind. `from` bounds the first. */
    BankDeposits (*undeposited)(struct Directory *directory, Arena *arena, Date from, Date to);
    /* All that posts on those days, and the journal's last entry. */
    Postings (*posted)(struct Directory *directory, Date from, Date to, int64_t *journal_end);
    /* The document of that kind and number, as `print` takes them; with no number, the latest. */
    DocumentName (*document)(Arena *arena, const Account *account, const char *kind,
                             const char *number, Date today);
};

/* Everything that a decision may depend on. */
typedef struct {
    const Catalog *catalog;
    const Account *account; /* NULL for SCOPE_STORE */
    Date today;
    const User *user;
    const char *serial;   /* unique in the utility: a receipt's number, or a request's id */
    Date taken_on;        /* the day a desk took the command's payment */
    bool money_taken;     /* the payment is a fact, so no rule can refuse it */
    bool hold;            /* the customer was told it awaits approval, so it must */
    Directory *directory; /* may be NULL */
    int64_t now;          /* seconds since 1970; unset in training */
    const char *place;    /* see drawer_name; may be NULL */
    const char *receipt;  /* of the command that this one is a part of */
    const Payment *taken; /* as the desk took it */
    bool from_file;       /* it is a row of an import */
    bool unread;          /* it is part of a run, where nobody reads the figures */
    const char *seen;     /* of an approval, as its desk showed it */
    AccountNames numbers; /* that its desk gave to new accounts */
} Situation;

typedef struct Outcome {
    Reply reply;
    Events events;                      /* to record: none unless done, or queued for approval */
    const Account *account;             /* after the events */
    const Standing *standing;           /* likewise; NULL if the account is not open */
    Commands parts;                     /* to be done with it, on other accounts */
    LIST(const struct Outcome *) sides; /* on other accounts, to be recorded in the same entry */
    AccountNames numbers;               /* that it gave to new accounts */
} Outcome;

/* The one way that anything is decided. It changes nothing, and allocates only from the arena. */
Outcome decide(Arena *arena, const Situation *situation, const Command *command);
/* The outcome of `events` with what the rule book adds to them. With none, the daily work. */
Outcome outcome_of(Arena *arena, const Situation *situation, Events events);

/* A command that a desk has answered, on its way to be decided again by the centre. */
typedef struct {
    const char *serial;
    Date on;
    const char *by;
    Bytes command;
    Bytes told;  /* the reply that the desk gave */
    Bytes taken; /* the payments that it took, and what it did to a drawer, as events */
    const char *account;
    int64_t now;
    const char *opened_for; /* the customer, if the account's opening was itself still pending */
    bool from_file;
    const char *named;    /* command_names at the desk */
    AccountNames numbers; /* that the desk gave to new accounts */
} Relayed;

/* The payment, request, bill or dispute that the command names, in words that would differ if that
 * name came to mean another, as after a restore. NULL if it names none that the account has. */
const char *command_names(Arena *arena, const Account *account, const Command *command);
/* Whether the command is a plain note or look, whose order among others is of no consequence. */
bool command_is_remark(const Command *command);

extern const Schema RELAYED_SCHEMA;

/* What a desk sends the centre of a command that it has decided: the command, and the facts that
 * must stand whatever the centre decides. */
Relayed relay(Arena *arena, const Situation *situation, const Command *command,
              const Outcome *outcome);
/* Decides it again. Money taken is recorded whatever the decision, and a decision that differs
 * from what the desk said is recorded as a conflict. If `objection` is given, or the user is
 * unknown, the command is not even considered. */
Outcome decide_relayed(Arena *arena, Situation situation, const Relayed *relayed, const char *desk,
                       const char *objection);
