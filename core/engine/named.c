/* What a command names. A bill's or a dispute's number, or an id that a script chose, can come to
 * mean another item between the desk and the centre. */
#include "core/commands/billing/billing.h"
#include "core/commands/commands.h"

static const char *and_also(Arena *arena, const char *before, const char *words) {
    return before && words ? arena_format(arena, "%s and %s", before, words)
                           : text_or(before, words);
}

static const char *name_by_id(Arena *arena, const Account *account, const char *id) {
    const Question *asked = account_request(account, id);
    if (asked)
        return arena_format(arena, "%s's request to %s, for %s", asked->opened->by,
                            asked->opened->request->command, USD(asked->opened->request->amount));
    const char *words = NULL;
    EACH (event, account->events) {
        if (event->kind == EVENT_PAYMENT &&
            (text_equal(event->id, id) || text_equal(event->payment->receipt, id)))
            words =
                and_also(arena, words,
                         arena_format(arena, "a payment of %s by %s", USD(event->payment->amount),
                                      choice_name(METHOD_NAMES, event->payment->method)));
        else if (event->kind == EVENT_HELD)
            words = arena_format(arena, "%s in suspense", USD(event->held->amount));
    }
    return words;
}

static const char *name_bill(Arena *arena, const Account *account, int number) {
    const Billed *billed = account_bill(account, number);
    return billed ? arena_format(arena, "bill %d, of %s", number, USD(bill_total(billed->bill)))
                  : NULL;
}

/* With no number, it is the oldest that is open. */
static const char *name_dispute(Arena *arena, const Account *account, int number) {
    EACH (question, account->disputes)
        if (number ? question - account->disputes.items + 1 == number : !question->closed)
            return arena_format(arena, "the dispute over %s of bill %d",
                                USD(question->opened->dispute->amount),
                                question->opened->dispute->bill);
    return NULL;
}

static const char *name_by_field(Arena *arena, const Account *account, const Field *field,
                                 const void *fields) {
    bool is_bill = text_equal(field->name, "bill");
    bool is_dispute = text_equal(field->name, "dispute");
    if (!is_bill && !is_dispute && !text_equal(field->name, "from_bill") &&
        !text_equal(field->name, "to_bill"))
        return NULL;
    int number = (int)field_number(field, fields);
    return is_dispute
               ? name_dispute(arena, account, number)
               : name_bill(arena, account, is_bill && !number ? account->bills.count : number);
}

const char *command_names(Arena *arena, const Account *account, const Command *command) {
    if (!account)
        return NULL;
    const Schema *schema = command->type->fields;
    const char *id = command_follows(arena, command);
    const char *words = id ? name_by_id(arena, account, id) : NULL;
    for (int i = 0; i < schema->count; i++)
        words = and_also(arena, words,
                         name_by_field(arena, account, &schema->fields[i], command->fields));
    return words;
}

bool command_is_remark(const Command *command) {
    return command->type == &ADD_NOTE || command->type == &RECORD_LOOK;
}
