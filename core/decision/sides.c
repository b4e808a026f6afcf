/* One decision over several accounts. */
#include "core/decision/decision.h"

static Decision *root_of(Decision *decision) {
    return decision->root ? decision->root : decision;
}

Decision *decision_entered(Decision *decision, const char *number) {
    Decision *root = root_of(decision);
    if (root->account && text_equal(root->account->number, number))
        return root;
    EACH (side, root->sides)
        if (text_equal((*side)->account->number, number))
            return *side;
    return NULL;
}

static Other find_side(const Decision *root, const char *number) {
    Directory *directory = root->situation->directory;
    Lookup lookup = {number, .with_pending = true};
    Others found =
        directory ? directory->find(directory, root->arena, lookup, root->today) : (Others){0};
    return found.count ? found.items[0] : (Other){account_fold(root->arena, number, (Events){0})};
}

Decision *decision_enter(Decision *decision, const char *number) {
    Decision *side = decision_entered(decision, number);
    if (side)
        return side;
    Decision *root = root_of(decision);
    Other other = find_side(root, number);
    Situation *situation = arena_copy(root->arena, root->situation, sizeof *situation);
    situation->account = other.account;
    side = ARENA_NEW(root->arena, Decision);
    *side = (Decision){.arena = root->arena,
                       .situation = situation,
                       .catalog = root->catalog,
                       .account = other.account,
                       .standing = other.standing,
                       .book = other.standing ? other.standing->book : NULL,
                       .rules = other.standing ? other.standing->book->rules : NULL,
                       .today = root->today,
                       .asked_on = root->asked_on,
                       .asked_by = root->asked_by,
                       .approved = root->approved,
                       .type = root->type,
                       .at = root->at,
                       .reply.status = STATUS_DONE,
                       .root = root,
                       .daily = other.daily};
    LIST_PUSH(root->arena, root->sides, side);
    return side;
}

bool decision_gather(Decision *decision) {
    Decision *root = root_of(decision);
    EACH (entered, root->sides) {
        Decision *side = *entered;
        EACH (check, side->reply.checks) {
            if (is_customers(side->account->number) && check->status != STATUS_INVALID)
                check->text =
                    arena_format(root->arena, "Account %s: %s", side->account->number, check->text);
            LIST_PUSH(root->arena, root->reply.checks, *check);
        }
        side->reply.checks.count = 0;
        if (side->reply.status > root->reply.status)
            root->reply.status = side->reply.status;
    }
    return root->reply.status < STATUS_REFUSED;
}

/* The centre gives the numbers that the desk gave, as the customer has been told them. */
const char *decision_new_number(Decision *decision) {
    Decision *root = root_of(decision);
    const Situation *situation = root->situation;
    Directory *directory = situation->directory;
    const char *last = root->numbers.count ? LIST_LAST(root->numbers)->number : NULL;
    const char *number = NULL;
    if (root->numbers.count < situation->numbers.count)
        number = situation->numbers.items[root->numbers.count].number;
    else if (directory)
        number = directory->next_number(directory, root->arena, last);
    /* The command's own account may be as new, and not yet listed. */
    if (number && directory && text_equal(number, root->account->number))
        number = directory->next_number(directory, root->arena, number);
    if (number)
        LIST_PUSH(root->arena, root->numbers, (AccountName){number});
    else
        reject(decision, "malformed", "No account number can be given here.");
    return number;
}
