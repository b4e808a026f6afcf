/* A supervisor's forms. */
#include "screens/supervising/supervising.h"

enum { CHOOSE_APPROVE = 1, CHOOSE_DENY };

static const char *const ANSWERS[] = {"approve", "deny", NULL};

static void adjust_answer(const Form *form, Command *command, void *fields) {
    ((AnswerFields *)fields)->request = form->ref;
    if (form_choice(form) == CHOOSE_DENY)
        command->type = &DENY;
}

static const char *value_in_words(Arena *arena, const Field *field, const void *fields) {
    const char *typed = typed_text(arena, field, fields);
    if (field->kind == FIELD_DATE)
        return arena_string(arena, DAY((Date){(int32_t)field_number(field, fields)}));
    return field->kind == FIELD_CHOICE ? text_as_words(arena, typed) : typed;
}

static void show_request(const Form *form, Page *page, const Outcome *account) {
    const Question *question = account_request(account->account, form->ref);
    const CommandType *type = question ? command_type(question->opened->request->command) : NULL;
    const void *fields =
        type ? record_unpack(page->arena, type->fields, question->opened->request->fields) : NULL;
    if (!fields)
        return;
    const char *details = "";
    for (int i = 0; i < type->fields->count; i++) {
        const Field *field = &type->fields->fields[i];
        if (field_is_set(field, fields))
            details = arena_format(page->arena, "%s%s%s: %s", details, *details ? " · " : "",
                                   text_as_words(page->arena, field->name),
                                   value_in_words(page->arena, field, fields));
    }
    page_line(page, STYLE_BOLD, "%s", command_words(page->arena, type->name));
    page_line(page, STYLE_PLAIN, "Requested by %s on %s", question->opened->by,
              DAY(question->opened->on));
    page_line(page, STYLE_PLAIN, "%s", details);
    const Field *pay = schema_field(type->fields, "pay");
    if (pay && field_is_set(pay, fields))
        page_line(page, STYLE_CAUTION, "Approving takes the payment of %s.",
                  USD((Money){field_number(pay, fields)}));
}

static bool approve_what_is_shown(const Form *form, Arena *arena, Command *command,
                                  const Reply *preview, Error *error) {
    (void)form;
    (void)error;
    command_as_seen(arena, command, preview);
    return true;
}

const FormSpec ANSWER_FORM = {"Approve or deny",
                              &APPROVE,
                              "Approved.",
                              NULL,
                              adjust_answer,
                              show_request,
                              {{NULL, "Decision", .choices = ANSWERS},
                               {"amount", "Amount", "as requested", .when = FLAG(CHOOSE_APPROVE)},
                               {"note", "Note", .wide = true}},
                              .seal = approve_what_is_shown};

static const char *const FINDINGS[] = {"in order", "not in order", NULL};

static void tell_reviewed(App *app, const Command *command, const Reply *reply) {
    (void)reply;
    app_say(app, "Recorded as %s.", FINDINGS[command->type == &DENY]);
}

const FormSpec REVIEW_FORM = {
    "Review what has been done",
    &APPROVE,
    "Recorded.",
    .adjust = adjust_answer,
    .inputs = {{NULL, "Finding", .choices = FINDINGS}, {"note", "Note", .wide = true}},
    .saved = tell_reviewed};

const FormSpec ASK_REVIEW_FORM = {
    "Ask a supervisor to look at this account", &REQUEST_REVIEW, "Sent.",
    .inputs = {{"what", "What to look at", .wide = true}, {"reviewer", "Supervisor", "any"}}};

const FormSpec REDATE_FORM = {"Date a payment back", &REDATE_PAYMENT,
                              "The payment counts from that day.", offer_last_receipt,
                              .inputs = {{"paid_on", "Paid on"}, {"payment", "Receipt"}}};

static void show_version(Page *page, const char *who, Bytes packed) {
    Reply reply;
    if (!reply_unpack(page->arena, packed, &reply))
        return;
    const Check *reason = reply_reason(&reply);
    page_line(page, STYLE_BOLD, "%s: %s. %s", who,
              text_as_words(page->arena, choice_name(STATUS_NAMES, reply.status)),
              reason ? reason->text : "");
    if (reply.figures && reply.status != STATUS_REFUSED)
        show_record(page, reply.type->figures, reply.figures);
}

static void show_conflict(const Form *form, Page *page, const Outcome *account) {
    const Question *question = account_conflict(account->account, form->ref);
    if (!question)
        return;
    const Conflict *conflict = question->opened->conflict;
    page_line(page, STYLE_PLAIN,
              "%s, by %s at desk %s. The center's answer stands, and any money taken is posted.",
              command_words(page->arena, conflict->command), question->opened->by, conflict->desk);
    show_version(page, "The customer was told", conflict->told);
    show_version(page, "The center decided", conflict->decided);
}

const FormSpec CONFLICT_FORM = {"The center answered differently",
                                &CLOSE_CONFLICT,
                                "Marked as dealt with.",
                                NULL,
                                adjust_answer,
                                show_conflict,
                                {{"note", "What was done", .wide = true}}};
