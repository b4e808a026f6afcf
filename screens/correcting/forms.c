/* Forms for corrections and disputes. */
#include "screens/correcting/correcting.h"

enum {
    WRONG_RATE = 1,
    WRONG_MULTIPLIER,
    WRONG_READING,
    METER_OUT,
    METER_STOPPED,
    TAMPERING,
    WRONG_DEMAND
};

static const char *const ERRORS[] = {
    "wrong rate",    "wrong multiplier", "wrong reading", "fast or slow meter",
    "stopped meter", "tampering",        "wrong demand",  NULL};

static void offer_bill(Form *form, Arena *arena, const char *field, int number) {
    form_offer(form, field, number ? arena_format(arena, "%d", number) : NULL);
}

static void fill_correct(Form *form, Arena *arena, const Outcome *account) {
    offer_bill(form, arena, "from_bill", form->bill);
    form_offer(form, "rate", account->account->meters.items[0].rate);
}

static void adjust_correct(const Form *form, Command *command, void *record) {
    (void)command;
    CorrectFields *fields = record;
    int error = form_choice(form);
    if (error >= METER_OUT && error <= TAMPERING)
        fields->cause = error == TAMPERING ? CAUSE_TAMPERING : CAUSE_METER;
    fields->stopped = error == METER_STOPPED;
}

const FormSpec CORRECT_FORM = {
    "Corrected bill",
    &CORRECT,
    "Correction posted.",
    fill_correct,
    adjust_correct,
    .inputs = {
        {NULL, "What was wrong", .choices = ERRORS},
        {"from_bill", "From bill", "start unknown"},
        {"rate", "Right rate", .offers = OFFER_RATES, .when = FLAG(WRONG_RATE)},
        {"multiplier", "Right one", "multiplier", .when = FLAG(WRONG_MULTIPLIER)},
        {"reading", "Right reading", "at that bill's end", .when = FLAG(WRONG_READING)},
        {"demand", "Right demand", "kW, on that bill", .when = FLAG(WRONG_DEMAND)},
        {"received", "Or received", "solar only", .when = FLAG(WRONG_READING)},
        {"factor", "True/metered", "such as 1.05", .when = FLAG(METER_OUT) | FLAG(TAMPERING)},
        {"usage", "Usage by bill", "proposed, or 3=900 4=850",
         .when = FLAG(METER_STOPPED) | FLAG(TAMPERING)},
        {"basis", "Going by", .when = FLAG(METER_STOPPED)},
        {"cause", "Fault of",
         .when =
             FLAG(WRONG_RATE) | FLAG(WRONG_MULTIPLIER) | FLAG(WRONG_READING) | FLAG(WRONG_DEMAND)},
        {"to_bill", "To bill", "the latest", .when = ~(FLAG(WRONG_READING) | FLAG(WRONG_DEMAND))},
        METER_INPUT,
        {"beyond_limit", "Past the limit", .when = ~FLAG(TAMPERING)},
        {"reason", "Reason", .wide = true}}};

static void fill_dispute(Form *form, Arena *arena, const Outcome *account) {
    offer_bill(form, arena, "bill",
               form->bill                  ? form->bill
               : account->account->prepaid ? 0
                                           : account->account->bills.count);
}

const FormSpec DISPUTE_FORM = {
    "Log a dispute", &OPEN_DISPUTE, "Dispute logged: D records the decision.", fill_dispute,
    .inputs = {
        {"bill", "Bill"}, {"amount", "Amount", "all of it"}, {"reason", "Reason", .wide = true}}};

static void fill_ruling(Form *form, Arena *arena, const Outcome *account) {
    (void)arena, (void)account;
    form_offer(form, "dispute", form->ref);
}

static void show_disputes(const Form *form, Page *page, const Outcome *account) {
    (void)form;
    Questions disputes = account->account->disputes;
    for (int i = 0; i < disputes.count; i++) {
        const Dispute *dispute = disputes.items[i].opened->dispute;
        if (!disputes.items[i].closed)
            page_line(page, STYLE_PLAIN, "Dispute %d, over %s of bill %d, to be decided by %s: %s",
                      i + 1, USD(dispute->amount), dispute->bill, DAY(dispute->decide_by),
                      dispute->reason);
    }
}

const FormSpec RULING_FORM = {"Decide a dispute",
                              &DECIDE_DISPUTE,
                              "Decision recorded.",
                              fill_ruling,
                              .context = show_disputes,
                              .inputs = {{"credit", "Credit", "none: the bill stands"},
                                         {"charge", "Or charge more"},
                                         {"findings", "Findings", .wide = true},
                                         {"dispute", "Dispute", "the oldest"}}};

const FormSpec ERROR_FORM = {"Report a billing error", &REPORT_ERROR,
                             "Reported: it is in the queue.",
                             .inputs = {{"reason", "What is wrong", .wide = true}}};

const FormSpec OUTAGE_FORM = {"Prorate for an outage", &PRORATE_OUTAGE, "Prorated.",
                              .inputs = {{"from", "From"},
                                         {"to", "Back on"},
                                         {"percent", "Percent cut", "100"},
                                         {"cause", "Cause"}}};
