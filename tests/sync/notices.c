/* The outbox of notices, against a mail server and an HTTPS webhook on loopback. */
#include <microhttpd.h>
#include <netinet/in.h>
#include <pthread.h>
#include <sodium.h>
#include <unistd.h>

#include "sync/centre/internal.h"
#include "sync/wire/wire.h"
#include "tests/support/test.h"

/* What the two servers answer, and what they have been sent. Each is used only during a round. */
static struct {
    pthread_mutex_t lock;
    const char *rcpt_reply;
    const char *final_reply; /* to the dot that ends a message; NULL: none comes */
    _Atomic bool has_message;
    _Atomic int connections;
    unsigned hook_status;
    char mail[16384];
    char hooks[16384];
    int listener;
    pthread_t thread;
    struct MHD_Daemon *daemon;
    int64_t now;
} outside = {PTHREAD_MUTEX_INITIALIZER};

static void log_to(char *log, const char *text, size_t length) {
    pthread_mutex_lock(&outside.lock);
    size_t used = strlen(log);
    snprintf(log + used, sizeof outside.mail - used, "%.*s", (int)length, text);
    pthread_mutex_unlock(&outside.lock);
}

static void *serve_mail(void *unused) {
    for (int fd; (fd = accept(outside.listener, NULL, NULL)) >= 0;) {
        FILE *in = fdopen(fd, "r");
        char line[1024];
        bool in_data = false;
        outside.connections++;
        dprintf(fd, "220 test\r\n");
        while (fgets(line, sizeof line, in)) {
            bool was_in_data = in_data;
            in_data = in_data ? strcmp(line, ".\r\n") != 0 : strncmp(line, "DATA", 4) == 0;
            if (was_in_data)
                log_to(outside.mail, line, strlen(line));
            if (was_in_data && !in_data && !outside.final_reply)
                outside.has_message = true;
            else if (!was_in_data || !in_data)
                dprintf(fd, "%s\r\n",
                        in_data                         ? "354 go on"
                        : was_in_data                   ? outside.final_reply
                        : strncmp(line, "RCPT", 4) == 0 ? outside.rcpt_reply
                        : strncmp(line, "QUIT", 4) == 0 ? "221 bye"
                                                        : "250 ok");
        }
        fclose(in);
    }
    return unused;
}

static enum MHD_Result on_hook(void *context, struct MHD_Connection *connection, const char *path,
                               const char *method, const char *version, const char *data,
                               size_t *size, void **state) {
    (void)context, (void)path, (void)method, (void)version;
    if (!*state || *size) {
        log_to(outside.hooks, *size ? data : "", *size);
        *state = &outside;
        *size = 0;
        return MHD_YES;
    }
    bool allowed = text_equal(
        MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "Authorization"), "Bearer token");
    struct MHD_Response *response =
        MHD_create_response_from_buffer(0, NULL, MHD_RESPMEM_PERSISTENT);
    enum MHD_Result result =
        MHD_queue_response(connection, allowed ? outside.hook_status : 401, response);
    MHD_destroy_response(response);
    return result;
}

static int64_t test_clock(void) {
    return outside.now;
}

static Carriers start_carriers(Test *t, Store *store) {
    Identity authority;
    Identity identity;
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    MUST(authority_of(store, t->arena, &authority, &t->error) &&
         authority_issue(t->arena, &authority, "localhost", NO_DATE, &identity, &t->error));
    write_file("authority.pem", authority.certificate);
    outside.daemon = MHD_start_daemon(
        MHD_USE_TLS | MHD_USE_INTERNAL_POLLING_THREAD, 0, NULL, NULL, on_hook, NULL,
        MHD_OPTION_SOCK_ADDR, &address, MHD_OPTION_HTTPS_MEM_KEY, identity.key,
        MHD_OPTION_HTTPS_MEM_CERT, identity.certificate, MHD_OPTION_END);
    assert_non_null(outside.daemon);
    outside.listener = socket(AF_INET, SOCK_STREAM, 0);
    assert_int_equal(bind(outside.listener, (struct sockaddr *)&address, sizeof address) ||
                         listen(outside.listener, 4),
                     0);
    getsockname(outside.listener, (struct sockaddr *)&address, &(socklen_t){sizeof address});
    assert_int_equal(pthread_create(&outside.thread, NULL, serve_mail, NULL), 0);
    outside.rcpt_reply = outside.final_reply = "250 ok";
    outside.has_message = false;
    outside.connections = 0;
    outside.hook_status = 200;
    outside.mail[0] = outside.hooks[0] = '\0';
    outside.now = 1750000000;
    store_set_clock(store, test_clock);
    return (Carriers){
        arena_format(t->arena, "smtp://127.0.0.1:%d", ntohs(address.sin_port)),
        NULL,
        "billing@example.com",
        arena_format(t->arena, "https://localhost:%d/",
                     MHD_get_daemon_info(outside.daemon, MHD_DAEMON_INFO_BIND_PORT)->port),
        "token",
        "authority.pem"};
}

static void stop_carriers(void) {
    shutdown(outside.listener, SHUT_RDWR);
    pthread_join(outside.thread, NULL);
    close(outside.listener);
    MHD_stop_daemon(outside.daemon);
}

/* "sent failed waiting" */
static const char *round_of(Test *t, Store *store, const Carriers *carriers) {
    Round round = {0};
    MUST(courier_round(store, carriers, &round, &t->error));
    return arena_format(t->arena, "%d %d %d", round.sent, round.failed, round.waiting);
}

static const char *first_mail_body(Test *t) {
    const char *start = strstr(outside.mail, "\r\n\r\n");
    char *body = arena_alloc(t->arena, sizeof outside.mail);
    assert_non_null(start);
    assert_int_equal(sodium_base642bin((uint8_t *)body, sizeof outside.mail - 1, start,
                                       strcspn(start, "."), "\r\n", NULL, NULL,
                                       sodium_base64_VARIANT_ORIGINAL),
                     0);
    return body;
}

/* It has no credit, so its first notice is in the outbox. */
static Store *prepaid_store(Test *t) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific','on':'2025-04-01','name':'Zoë','flags':['smart-meter','"
                "internet']}");
    STEP(store, "{'do':'enroll-prepaid','channels':{'email':'z@example.com','sms':'775-555-0100'},'"
                "emergency_contact':'775-555-0199'}");
    return store;
}

TEST(notices_go_out_on_both_channels_and_to_the_emergency_contact) {
    Store *store = prepaid_store(t);
    Carriers carriers = start_carriers(t, store);
    assert_string_equal(round_of(t, store, &(Carriers){0}), "0 0 1");
    STEP(store, "{'do':'disconnect','on':'2025-04-07','expect':{'status':'refused','says':'first "
                "notice has not been sent'}}");
    assert_string_equal(round_of(t, store, &carriers), "1 0 0");
    ASSERT_CONTAINS(outside.mail, "To: <z@example.com>\r\n");
    ASSERT_CONTAINS(first_mail_body(t), "Your prepaid credit ran out on April 1, 2025");
    ASSERT_CONTAINS(first_mail_body(t), "April 9, 2025");
    ASSERT_CONTAINS(outside.hooks, "Termination: On or after Apr 9, 2025");
    ASSERT_CONTAINS(outside.hooks, "\"channel\":\"sms\",\"to\":\"775-555-0100\",\"subject\":"
                                   "\"Sierra Pacific Power: Notice of termination\"");
    ASSERT_CONTAINS(outside.hooks, "\"to\":\"775-555-0199\"");
    assert_string_equal(
        account_latest(view_of(t, store, "1001").account, EVENT_NOTICE)->notice->how,
        "email sent, sms sent, emergency-sms sent");
    assert_string_equal(round_of(t, store, &carriers), "0 0 0");
    STEP(store, "{'do':'advance','on':'2025-04-08'}");
    assert_string_equal(round_of(t, store, &carriers), "1 0 0");
    STEP(store, "{'do':'disconnect','on':'2025-04-09'}");
    STEP(store, "{'do':'pay','amount':'60.00'}");
    assert_string_equal(round_of(t, store, &carriers), "3 0 0"); /* with the reconnection order */
    ASSERT_CONTAINS(outside.hooks, "We have your payment of $60.00.");
    stop_carriers();
    assert_sound(t, store);
}

TEST(a_carrier_that_is_down_is_tried_again_and_nothing_goes_twice) {
    Store *store = prepaid_store(t);
    Carriers carriers = start_carriers(t, store);
    Carriers untrusted = carriers;
    untrusted.authority_path = NULL;
    assert_string_equal(round_of(t, store, &untrusted), "0 0 1");
    assert_string_equal(outside.hooks, "");
    outside.hook_status = 503;
    for (int i = 0; i < 8; i++, outside.now += 3600)
        assert_string_equal(round_of(t, store, &carriers), "0 0 1");
    outside.hook_status = 200;
    assert_string_equal(round_of(t, store, &carriers), "1 0 0");
    assert_null(strstr(strstr(outside.mail, "To: <") + 1, "To: <"));
    stop_carriers();
}

TEST(when_every_channel_fails_the_notice_becomes_a_letter_and_no_clock_starts) {
    Store *store = prepaid_store(t);
    Carriers carriers = start_carriers(t, store);
    QueueRows rows = {0};
    outside.rcpt_reply = "450 mailbox full";
    outside.hook_status = 422;
    for (int i = 0; i < 4; i++, outside.now += 3600)
        assert_string_equal(round_of(t, store, &carriers), "0 0 1");
    assert_string_equal(round_of(t, store, &carriers), "0 1 0");
    assert_string_equal(round_of(t, store, &carriers), "0 0 0");
    stop_carriers();
    MUST(store_queue(store, t->arena, (Flags){FLAG(TASK_NOTICE)}, 5, &rows, &t->error));
    assert_int_equal(rows.count, 1);
    ASSERT_CONTAINS(rows.items[0].task.text, "mail it");
    STEP(store, "{'do':'show','expect':{'earliest_cutoff':'2025-04-14','disconnect_from':null}}");
    assert_sound(t, store);
}

TEST(each_electronic_bill_goes_through_the_outbox_in_the_customers_language) {
    Store *store = new_training_store(t, "s.db");
    Carriers carriers = start_carriers(t, store);
    STEP(store, "{'start':'lincoln-county','email':'a@example.com'}");
    STEP(store, "{'do':'set-billing','electronic':'on'}");
    STEP(store, "{'months':2,'pay':false}");
    STEP(store, "{'do':'set-billing','language':'spanish'}");
    for (int i = 0; i < 3; i++)
        assert_string_equal(round_of(t, store, &carriers), i < 2 ? "1 0 0" : "0 0 0");
    ASSERT_CONTAINS(first_mail_body(t), "CAPACITACIÓN");
    ASSERT_CONTAINS(first_mail_body(t), "900 kWh x $0.10");
    ASSERT_CONTAINS(first_mail_body(t), "16 feb 2025");
    outside.rcpt_reply = "550 no such user";
    STEP(store, "{'months':1}");
    assert_string_equal(round_of(t, store, &carriers), "0 1 0");
    stop_carriers();
}

static Store *store_of_e_bills(Test *t, int count) {
    Store *store = new_training_store(t, "s.db");
    for (int i = 1; i <= count; i++) {
        STEP(store, "{'start':'lincoln-county','account':'%d','email':'c%d@example.com'}", i, i);
        STEP(store, "{'do':'set-billing','account':'%d','electronic':'on'}", i);
    }
    for (int i = 1; i <= count; i++) {
        STEP(store, "{'do':'read-meter','account':'%d','on':'2025-02-01','reading':900}", i);
        STEP(store, "{'do':'bill','account':'%d'}", i);
    }
    return store;
}

TEST(a_refusal_of_us_is_an_outage_and_the_carrier_is_then_left_for_the_round) {
    static const char *const REFUSALS[] = {
        "530 Authentication required", "554 5.7.1 Relay access denied", "454 4.7.1 Relay denied",
        "550 relay not permitted",     "553 5.1.8 Bad sender domain",   "421 Closing"};
    Store *store = store_of_e_bills(t, 6);
    Carriers carriers = start_carriers(t, store);
    for (int i = 0; i < COUNT_OF(REFUSALS); i++, outside.now += 3600) {
        outside.rcpt_reply = REFUSALS[i];
        outside.connections = 0;
        assert_string_equal(round_of(t, store, &carriers), "0 0 6");
        if (i == 0 || i == COUNT_OF(REFUSALS) - 1)
            assert_in_range(outside.connections, 1, i ? 1 : 3);
    }
    outside.rcpt_reply = "250 ok";
    outside.final_reply = "250 queued";
    outside.connections = 0;
    outside.now -= (int64_t)365 * SECONDS_A_DAY; /* the waits were set by a clock a year ahead */
    assert_string_equal(round_of(t, store, &carriers), "6 0 0");
    assert_int_equal(outside.connections, 1);
    stop_carriers();
}

TEST(a_message_keeps_its_id_and_one_that_is_refused_for_good_becomes_a_letter) {
    Store *store = store_of_e_bills(t, 1);
    Carriers carriers = start_carriers(t, store);
    QueueRows rows = {0};
    outside.final_reply = "451 4.3.0 Try later";
    assert_string_equal(round_of(t, store, &carriers), "0 0 1");
    const char *id = strstr(outside.mail, "Message-ID: <");
    assert_non_null(id);
    id = arena_text(t->arena, id, strcspn(id, "\r"));
    ASSERT_CONTAINS(id, "@example.com>");
    const char *body = first_mail_body(t);
    for (const char *end = body; (end = strchr(end + 1, '\n')) != NULL;)
        assert_int_equal(end[-1], '\r');
    outside.mail[0] = '\0';
    outside.now += 3600;
    outside.final_reply = "554 5.7.1 Message content rejected";
    assert_string_equal(round_of(t, store, &carriers), "0 1 0");
    ASSERT_CONTAINS(outside.mail, id);
    stop_carriers();
    MUST(store_queue(store, t->arena, (Flags){FLAG(TASK_NOTICE)}, 5, &rows, &t->error));
    assert_int_equal(rows.count, 1);
    ASSERT_CONTAINS(rows.items[0].task.text, "mail it");
}

TEST(a_round_that_waits_for_a_mail_server_can_be_stopped) {
    Store *store = store_of_e_bills(t, 3);
    Carriers carriers = start_carriers(t, store);
    Round round = {.stopping = &outside.has_message};
    outside.final_reply = NULL;
    MUST(courier_round(store, &carriers, &round, &t->error));
    assert_int_equal(round.waiting, 3);
    assert_int_equal(outside.connections, 1);
    stop_carriers();
}

TEST(an_order_goes_to_the_webhook_once_and_again_when_it_is_cancelled) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    STEP(store, "{'do':'place-order','kind':'re-read','assignee':'Truck 4'}");
    Carriers carriers = start_carriers(t, store);
    assert_string_equal(round_of(t, store, &carriers), "1 0 0");
    ASSERT_CONTAINS(outside.hooks,
                    "\"channel\":\"order\",\"to\":\"Truck 4\",\"subject\":\"Re-read\"");
    assert_string_equal(round_of(t, store, &carriers), "0 0 0");
    STEP(store, "{'do':'cancel-order','reason':'Read by the customer'}");
    assert_string_equal(round_of(t, store, &carriers), "1 0 0");
    ASSERT_CONTAINS(outside.hooks, "cancelled");
    assert_string_equal(round_of(t, store, &carriers), "0 0 0");
    stop_carriers();
}

static const char *only_task(Test *t, Store *store, TaskKind kind) {
    QueueRows rows = {0};
    MUST(store_queue(store, t->arena, (Flags){FLAG(kind)}, 5, &rows, &t->error));
    assert_int_equal(rows.count, 1);
    return rows.items[0].task.text;
}

TEST(a_document_is_e_mailed_once_as_it_was_asked_for_or_left_for_a_person) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific','email':'z@example.com'}");
    STEP(store, "{'months':1,'usage':900,'pay':true}");
    STEP(store, "{'do':'email-document','document':'bill'}");
    STEP(store, "{'months':1,'usage':1200,'pay':true}");
    Carriers carriers = start_carriers(t, store);
    assert_string_equal(round_of(t, store, &(Carriers){0}), "0 0 1");
    assert_string_equal(round_of(t, store, &carriers), "1 0 0");
    ASSERT_CONTAINS(outside.mail, "To: <z@example.com>\r\n");
    ASSERT_CONTAINS(first_mail_body(t), "$100.00");
    assert_null(strstr(first_mail_body(t), "$130.00"));
    assert_string_equal(round_of(t, store, &carriers), "0 0 0");
    outside.rcpt_reply = "550 5.1.1 no such user";
    STEP(store, "{'do':'email-document','document':'credit-letter'}");
    assert_string_equal(round_of(t, store, &carriers), "0 1 0");
    assert_string_equal(round_of(t, store, &carriers), "0 0 0");
    stop_carriers();
    ASSERT_CONTAINS(only_task(t, store, TASK_EMAIL_FAILED), "Print and mail: Letter of credit");
    ASSERT_CONTAINS(only_task(t, store, TASK_EMAIL_FAILED), "no such user");
    assert_sound(t, store);
}

TEST(a_third_person_with_only_an_e_mail_address_gets_a_copy_of_a_mailed_notice) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific','name':'Ana Ruiz'}");
    STEP(store, "{'do':'name-relative','as':'third-person','name':'Eva','email':'e@example.com'}");
    STEP(store, "{'months':1,'usage':1900,'pay':false}");
    STEP(store, "{'do':'send-notice','on':'2025-03-03'}");
    Carriers carriers = start_carriers(t, store);
    assert_string_equal(round_of(t, store, &carriers), "1 0 0");
    stop_carriers();
    ASSERT_CONTAINS(outside.mail, "To: <e@example.com>\r\n");
    ASSERT_CONTAINS(first_mail_body(t), "This is a copy of our notice to Ana Ruiz");
    assert_sound(t, store);
}

TEST(a_third_person_gets_the_outboxs_notices_by_e_mail_or_else_by_mail) {
    Store *store = prepaid_store(t);
    Carriers carriers = start_carriers(t, store);
    STEP(store, "{'do':'name-relative','as':'third-person','name':'Eva','email':'e@example.com'}");
    assert_string_equal(round_of(t, store, &carriers), "1 0 0");
    ASSERT_CONTAINS(outside.mail, "To: <e@example.com>\r\n");
    STEP(store, "{'do':'name-relative','as':'third-person','name':'Eva','address':'9 Fir St'}");
    STEP(store, "{'do':'advance','on':'2025-04-08'}");
    assert_string_equal(round_of(t, store, &carriers), "1 0 0");
    stop_carriers();
    ASSERT_CONTAINS(only_task(t, store, TASK_EMAIL_FAILED),
                    "Print and mail: Copy of the final notice of termination, for Eva");
    assert_sound(t, store);
}
