/* The outbox of notices. What waits there follows from the accounts, so a notice that is no longer
 * called for is never sent. Each address is tried until it takes the notice or has failed for good,
 * and only then does the account record the outcome. */
#include <sodium.h>
#include <stdlib.h>
#include <string.h>

#include "sync/notices/post.h"

enum {
    LEASE_SECONDS = 120,
    RENEW_SECONDS = 20,
    ATTEMPTS_MAX = 5,
    FIRST_RETRY_SECONDS = 60,
    ADDRESSES_MAX = 5
};

typedef struct {
    Store *store;
    Arena arena; /* one notice's */
    Post post;
    Round *round;
    Error *error;
    Templates templates;
    int64_t holder; /* of the lease on the outbox */
    bool held;
    double renewed_at;
} Courier;

static const char THIRD_PERSON[] = "third-person-";
static const Session SESSION = {.courier = true};

/* The customer's own come first. The emergency contact and the third person get the notices of
 * termination. */
static int addresses_of(const Account *account, NoticeKind notice, Letter *letters) {
    const Channels *channels = &account->channels;
    const char *emergency =
        account->prepaid && notice <= NOTICE_FINAL ? channels->emergency_contact : NULL;
    const Relative *third = notice <= NOTICE_FINAL ? tenancy_third_person(&account->tenancy) : NULL;
    const Letter all[ADDRESSES_MAX] = {
        {"email", account->prepaid ? channels->email : account->contact.email},
        {"sms", account->prepaid ? channels->sms : NULL},
        {"voice", account->prepaid ? channels->voice : NULL},
        {emergency && strchr(emergency, '@') ? "email" : "sms", emergency,
         .copy_for = "emergency-"},
        {"email", third ? third->email : NULL, .copy_for = THIRD_PERSON},
    };
    int count = 0;
    for (int i = 0; i < ADDRESSES_MAX; i++)
        if (all[i].to)
            letters[count++] = all[i];
    return count;
}

static const char *subject_of(Arena *arena, const Outcome *view, NoticeKind notice) {
    static const char *const SUBJECTS[][2] = {
        [NOTICE_FIRST] = {"Notice of termination", "Aviso de corte del servicio"},
        [NOTICE_FINAL] = {"Final notice of termination", "Último aviso de corte del servicio"},
        [NOTICE_ACCESS] = {"We need to read your meter", "Necesitamos leer su medidor"},
        [NOTICE_DECISION] = {"Our decision on your dispute", "Nuestra decisión sobre su reclamo"},
        [NOTICE_CORRECTED_BILL] = {"Your corrected bill", "Su factura corregida"},
        [NOTICE_COMMISSION_REPORT] = {"Report", "Informe"},
        [NOTICE_BILL] = {"Your bill", "Su factura"},
        [NOTICE_PAYMENT] = {"Payment received", "Pago recibido"},
        [NOTICE_CUT] = {"Your service has been cut off", "Su servicio ha sido cortado"},
        [NOTICE_RESTORED] = {"Your service is restored", "Su servicio ha sido restablecido"},
        [NOTICE_STATEMENT] = {"Your monthly statement", "Su estado de cuenta mensual"}};
    return arena_format(arena, "%s: %s", view->standing->book->written->utility,
                        SUBJECTS[notice][view->account->preferences.language == LANGUAGE_SPANISH]);
}

/* The document, as it would be printed once the notice was recorded. A faulty template must not
 * hold a notice up, so that is reported and gives NULL. */
static const char *document_of(Courier *courier, const Outcome *view, NoticeKind notice,
                               bool as_copy) {
    Arena *arena = &courier->arena;
    Event sent = {EVENT_NOTICE, view->standing->today, .notice = &(Notice){notice}};
    const Account *account = account_extend(arena, view->account, (Events){&sent, 1, 1});
    DocumentList listing = account_documents(arena, account, sent.on);
    const ListedDocument *listed = listing.items;
    Document document;
    Error why;
    while (listed->kind != DOCUMENT_NOTICE)
        listed++;
    bool made =
        account_document(arena, store_catalog(courier->store), account, listed, &document, &why);
    if (made && as_copy && document.copy_to)
        document = document_copy(arena, &document);
    const char *text =
        made ? document_text(arena, &courier->templates, &document, false, &why) : NULL;
    if (!text && courier->round->on_trouble)
        courier->round->on_trouble(account->number, why.message);
    return text;
}

/* The short form, for texts and calls. */
static const char *body_of(Arena *arena, const Account *account, const Statement *statement) {
    const char *text =
        arena_format(arena, "%s, account %s\n", account->contact.name, account->number);
    EACH (particular, statement->particulars)
        if (!text_equal(particular->name, "Notice") && !text_equal(particular->name, "To"))
            text = arena_format(arena, "%s\n%s: %s", text, label_in_plain_words(particular->name),
                                particular->value);
    return text;
}

/* It tells this notice from an earlier one of the kind, whether that was sent or withdrawn. */
static const char *key_of(Arena *arena, const Account *account, const Task *task) {
    int recorded = 0;
    EACH (event, account->events)
        recorded += event->kind == EVENT_NOTICE &&
                    text_equal(choice_name(NOTICE_NAMES, event->notice->notice), task->ref);
    return arena_format(arena, "%s/%s/%s.%d", account->number, task->ref,
                        date_iso(task->due_on).text, recorded + 1);
}

/* A time further off than any wait was given by a clock that was wrong. */
static bool is_due(const Delivery *delivery, int64_t now) {
    return delivery->state == DELIVERY_WAITING &&
           (delivery->next_at <= now ||
            delivery->next_at > now + (FIRST_RETRY_SECONDS << ATTEMPTS_MAX));
}

/* The wait doubles after each failure. With no carrier for it, a letter waits and uses up no try.
 */
static bool try_letter(Courier *courier, const char *key, Letter *letter, Delivery *delivery) {
    Store *store = courier->store;
    Error why = {0};
    letter->id = arena_format(&courier->arena, "%s/%s%s", key, text_or(letter->copy_for, ""),
                              letter->channel);
    if (!store_delivery(store, &courier->arena, letter->id, delivery, courier->error))
        return false;
    if (!is_due(delivery, store_now(store)) || !post_can_take(&courier->post, letter))
        return true;
    letter->tried_before = delivery->why != NULL;
    Carried carried = post_send(&courier->post, &courier->arena, letter, &why);
    delivery->next_at = store_now(store) + ((int64_t)FIRST_RETRY_SECONDS << delivery->attempts);
    delivery->attempts += carried != CARRIER_DOWN;
    delivery->why = why.code ? arena_string(&courier->arena, why.message) : NULL;
    if (carried == CARRIED)
        delivery->state = DELIVERY_SENT;
    else if (carried == BOUNCED || (carried == DEFERRED && delivery->attempts >= ATTEMPTS_MAX))
        delivery->state = DELIVERY_FAILED;
    if (why.code && courier->round->on_trouble)
        courier->round->on_trouble(letter->id, why.message);
    return store_set_delivery(store, letter->id, delivery, courier->error);
}

static bool settle(Courier *courier, const Command *command, const char *key) {
    Reply reply;
    if (!store_begin(courier->store, courier->error))
        return false;
    store_apply(courier->store, &courier->arena, &SESSION, command, &reply, courier->error);
    store_forget_deliveries(courier->store, key, courier->error);
    return store_commit(courier->store, courier->error);
}

static bool deliver(Courier *courier, const QueueRow *row) {
    Arena *arena = &courier->arena;
    Notice notice = {0};
    Command command = {&SEND_NOTICE, .account = row->account, .preview = true, .fields = &notice};
    Reply reply;
    Outcome view;
    Letter letters[ADDRESSES_MAX];
    if (!field_parse(arena, schema_field(&NOTICE_SCHEMA, "notice"), &notice, row->task.ref,
                     courier->error) ||
        !store_apply(courier->store, arena, &SESSION, &command, &reply, courier->error) ||
        !store_view(courier->store, arena, row->account, &view, courier->error))
        return false;
    if (reply.status != STATUS_DONE)
        return true;
    const char *key = key_of(arena, view.account, &row->task);
    bool settled = true;
    notice.failed = true;
    for (int i = 0, count = addresses_of(view.account, notice.notice, letters); i < count; i++) {
        Delivery delivery;
        letters[i].subject = subject_of(arena, &view, notice.notice);
        letters[i].body = text_or(text_equal(letters[i].channel, "email")
                                      ? document_of(courier, &view, notice.notice,
                                                    text_equal(letters[i].copy_for, THIRD_PERSON))
                                      : NULL,
                                  body_of(arena, view.account, reply.figures));
        if (!try_letter(courier, key, &letters[i], &delivery))
            return false;
        settled &= delivery.state != DELIVERY_WAITING;
        notice.failed &= delivery.state != DELIVERY_SENT || letters[i].copy_for;
        notice.how = arena_format(arena, "%s%s%s %s", text_or(notice.how, ""),
                                  notice.how ? ", " : "", strrchr(letters[i].id, '/') + 1,
                                  delivery.state == DELIVERY_SENT ? "sent" : "failed");
    }
    command.preview = false;
    ++*(!settled        ? &courier->round->waiting
        : notice.failed ? &courier->round->failed
                        : &courier->round->sent);
    return !settled || settle(courier, &command, key);
}

static void count_delivery(Round *round, const Delivery *delivery) {
    ++*(delivery->state == DELIVERY_WAITING  ? &round->waiting
        : delivery->state == DELIVERY_FAILED ? &round->failed
                                             : &round->sent);
}

/* An order goes again after each change, and once more if it is cancelled. One that the webhook
 * will not take is given up, and stays on the dispatch list. */
static bool deliver_order(Courier *courier, const QueueRow *row) {
    Arena *arena = &courier->arena;
    Outcome view;
    Delivery delivery;
    if (!store_view(courier->store, arena, row->account, &view, courier->error))
        return false;
    const Order *order = orders_find(&view.account->orders, row->task.ref);
    EACH (recalled, view.account->orders.recalled)
        order = text_equal(recalled->id, row->task.ref) ? recalled : order;
    if (!order || order->sent == order->revision)
        return true;
    RosterRow cells = order_row(arena, view.account, order);
    const char *key = arena_format(arena, "%s/%s.%d", row->account, order->id, order->revision);
    Letter letter = {"order", text_or(order->assignee, "dispatch"),
                     .subject = order_title(arena, order), .body = order_sheet(arena, &cells)};
    if (!try_letter(courier, key, &letter, &delivery))
        return false;
    count_delivery(courier->round, &delivery);
    DispatchOrderFields sent = {order->id, .by_webhook = true, .revision = order->revision};
    return delivery.state != DELIVERY_SENT ||
           settle(courier, &(Command){&DISPATCH_ORDER, .account = row->account, .fields = &sent},
                  key);
}

/* One that cannot be made or delivered is left for a person. */
static bool deliver_email(Courier *courier, const QueueRow *row) {
    Arena *arena = &courier->arena;
    Outcome view;
    Letter letter;
    Error why;
    if (!store_view(courier->store, arena, row->account, &view, courier->error))
        return false;
    const OpenEmail *email =
        emails_find(&view.account->emails, (int)strtol(row->task.ref, NULL, 10));
    if (!email || email->failure)
        return true;
    const char *key = arena_format(arena, "%s/document/%d", row->account, email->number);
    Delivery delivery = {.state = DELIVERY_FAILED, .why = why.message};
    if (letter_of_email(courier->store, arena, &courier->templates, &view, email, &letter, &why) &&
        !try_letter(courier, key, &letter, &delivery))
        return false;
    count_delivery(courier->round, &delivery);
    EmailSettled settled = {email->number, delivery.state == DELIVERY_FAILED};
    settled.how = settled.failed ? text_or(delivery.why, "the mail server refused it")
                                 : arena_format(arena, "e-mailed to %s", email->asked.to);
    return delivery.state == DELIVERY_WAITING ||
           settle(courier, &(Command){&SETTLE_EMAIL, .account = row->account, .fields = &settled},
                  key);
}

static bool deliver_row(Courier *courier, const QueueRow *row) {
    return row->task.kind == TASK_OUTBOX         ? deliver(courier, row)
           : row->task.kind == TASK_EMAIL_OUTBOX ? deliver_email(courier, row)
                                                 : deliver_order(courier, row);
}

static bool is_stopping(const Courier *courier) {
    return courier->round->stopping && *courier->round->stopping;
}

static bool keep_lease(Courier *courier, Error *error) {
    if (courier->renewed_at > 0 && monotonic_seconds() - courier->renewed_at < RENEW_SECONDS)
        return true;
    courier->renewed_at = monotonic_seconds();
    return store_lease_outbox(courier->store, courier->holder, LEASE_SECONDS, &courier->held,
                              error);
}

/* A letter that is on its way is seen through even without the lease, or it might go twice. */
static bool carry_on(void *context) {
    keep_lease(context, &(Error){0});
    return !is_stopping(context);
}

static bool has_carrier(const Post *post) {
    return post_can_take(post, &(Letter){"email"}) || post_can_take(post, &(Letter){"sms"});
}

static bool deliver_all(Courier *courier, QueueRows rows) {
    bool sound = true;
    bool going = true;
    EACH (row, rows) {
        going = going && sound && has_carrier(&courier->post) && !is_stopping(courier) &&
                (sound = keep_lease(courier, courier->error)) && courier->held;
        if (going)
            sound = deliver_row(courier, row);
        courier->round->waiting += !going;
        arena_reset(&courier->arena);
    }
    return sound && (!courier->held || store_lease_outbox(courier->store, courier->holder, 0,
                                                          &courier->held, courier->error));
}

bool courier_round(Store *centre, const Carriers *carriers, Round *round, Error *error) {
    Courier courier = {centre, .post = {carriers, carry_on, &courier}, .round = round,
                       .error = error, .holder = randombytes_random()};
    Arena list = {0};
    QueueRows rows = {0};
    if (store_is_desk(centre))
        return FAIL(error, ERROR_INPUT, "notices are sent from the center, not from a desk");
    Flags kinds = {FLAG(TASK_OUTBOX) | FLAG(TASK_EMAIL_OUTBOX) |
                   (carriers->webhook_url ? FLAG(TASK_ORDER_OUTBOX) : 0)};
    bool sound =
        store_queue(centre, &list, kinds, COUNT_MAX, &rows, error) && deliver_all(&courier, rows);
    post_finish(&courier.post);
    templates_finish(&courier.templates);
    arena_finish(&courier.arena);
    arena_finish(&list);
    return sound;
}
