/* One line of a case. tests/cases/README.md has the format. */
#include "tests/support/test.h"

typedef struct {
    Test *t;
    Store *store;
    const Session *session;
} Runner;

static const char *dump(Test *t, json_t *value) {
    return value ? json_write(t->arena, json_pack("[O]", value)) : "nothing";
}

static bool matches(Test *t, json_t *want, json_t *got) {
    const char *key;
    json_t *value;
    bool same = !json_is_array(want) ||
                (json_is_array(got) && json_array_size(want) == json_array_size(got));
    json_object_foreach(want, key, value) {
        same = same && matches(t, value, json_object_get(got, key));
    }
    for (size_t i = 0; i < json_array_size(want); i++)
        same = same && matches(t, json_array_get(want, i), json_array_get(got, i));
    if (json_is_object(want) || json_is_array(want))
        return same;
    if (json_is_number(want) && json_is_string(got))
        return text_equal(json_number_text(t->arena, want), json_string_value(got));
    return json_is_null(want) ? !got : json_equal(want, got);
}

/* A refusal on a rule's account must name its clause. */
static bool is_cited(const Check *check) {
    static const char UNCITED[] =
        " reading role own-request decided exists amount drawer void  "
        "not-enrolled nothing not-ended undeposited closed out-of-balance not-owed ";
    return check->clause || check->status == STATUS_INVALID || strstr(UNCITED, check->code);
}

static bool has_reason(const Reply *reply, const char *code, const char *clause,
                       const char *words) {
    EACH (check, reply->checks)
        if ((!code ||
             (check->status != STATUS_DONE && text_equal(check->code, code) && is_cited(check))) &&
            (!clause || text_equal(check->clause, clause)) &&
            strstr(check->text, text_or(words, "")))
            return true;
    return !code && !clause && !words;
}

static const char *take_text(Test *t, json_t *object, const char *name) {
    const char *text = arena_string(t->arena, json_string_value(json_object_get(object, name)));
    json_object_del(object, name);
    return text;
}

static const char *compare(Test *t, json_t *expect, const Command *command, const Reply *reply) {
    const char *code = take_text(t, expect, "reason");
    const char *clause = take_text(t, expect, "clause");
    const char *words = take_text(t, expect, "says");
    const char *text = reply_write(t->arena, command, reply);
    json_t *got = json_loads(text, 0, NULL);
    if (!json_object_get(expect, "status"))
        json_object_set_new(expect, "status", json_string("done"));
    bool right = matches(t, expect, got) && has_reason(reply, code, clause, words);
    json_decref(got);
    return right ? NULL
                 : arena_format(t->arena, "expected %s %s %s %s\n     got %s", dump(t, expect),
                                text_or(code, ""), text_or(clause, ""), text_or(words, ""), text);
}

/* Releases `step`. */
static const char *run_command(Runner *runner, json_t *step, Reply *reply) {
    Test *t = runner->t;
    json_t *given = json_object_get(step, "expect");
    json_t *expect = given ? json_incref(given) : json_object();
    const CommandType *type = command_type(json_string_value(json_object_get(step, "do")));
    json_object_del(step, "expect");
    if (type && type->scope != SCOPE_STORE && type->scope != SCOPE_DRAWER && !type->follows &&
        !json_object_get(step, "account"))
        json_object_set_new(step, "account", json_string("1001"));
    if (json_is_null(json_object_get(step, "account")))
        json_object_del(step, "account");
    const char *line = json_write(t->arena, step);
    Command command;
    if (command_read(t->arena, line, strlen(line), &command, &t->error))
        MUST(store_apply(runner->store, t->arena, runner->session, &command, reply, &t->error));
    else
        *reply = reply_invalid(t->arena, "malformed", t->error.message);
    const char *fault = compare(t, expect, &command, reply);
    json_decref(expect);
    return fault;
}

static const char *start(Runner *runner, json_t *step) {
    Reply reply;
    json_t *opening = json_pack("{ss ss ss ss ss ss}", "do", "open-account", "name",
                                "Test Customer", "address", "1 Test St", "rate", "R", "rulebook",
                                take_text(runner->t, step, "start"), "on", "2025-01-02");
    if (!store_is_training(runner->store))
        json_object_del(opening, "on");
    json_object_update(opening, step);
    const char *fault = run_command(runner,
                                    json_pack("{ss ss ss ss ss s[{ss}]}", "do", "set-rate", "rate",
                                              "R", "from", "2015-01-01", "unit", "kWh", "basic",
                                              "10.00", "tiers", "price", "0.10"),
                                    &reply);
    return text_or(fault, run_command(runner, opening, &reply));
}

static const char *live_a_month(Runner *runner, json_t *step) {
    Test *t = runner->t;
    const char *account = text_or(json_string_value(json_object_get(step, "account")), "1001");
    const Meter *meter = view_of(t, runner->store, account).account->meters.items;
    Date on = date_add_months(date_month_start(meter->billed_to), 1);
    json_t *usage = json_object_get(step, "usage");
    int64_t reading = meter->reading.milli + (usage ? json_integer_value(usage) : 900) * 1000;
    Reply reply;
    const char *fault = run_command(runner,
                                    json_pack("{ss ss ss ss}", "do", "read-meter", "account",
                                              account, "on", date_iso(on).text, "reading",
                                              decimal_label(reading, QUANTITY_PLACES, 0).text),
                                    &reply);
    fault =
        fault ? fault
              : run_command(runner, json_pack("{ss ss}", "do", "bill", "account", account), &reply);
    const BillFigures *bill = reply.figures;
    if (fault || json_is_false(json_object_get(step, "pay")) || !bill->asked.cents)
        return fault;
    return run_command(runner,
                       json_pack("{ss ss ss ss}", "do", "pay", "account", account, "on",
                                 date_iso(date_add_days(on, 9)).text, "amount",
                                 decimal_label(bill->asked.cents, MONEY_PLACES, MONEY_PLACES).text),
                       &reply);
}

const char *try_step(Test *t, Store *store, const Session *session, const char *step) {
    Runner runner = {t, store, session};
    Reply reply;
    json_t *parsed = json_read(step, strlen(step), &t->error);
    MUST(parsed);
    if (json_object_get(parsed, "do"))
        return run_command(&runner, parsed, &reply);
    json_int_t months = json_integer_value(json_object_get(parsed, "months"));
    const char *fault = months                             ? NULL
                        : json_object_get(parsed, "start") ? start(&runner, parsed)
                                                           : "not a step";
    for (json_int_t i = 0; i < months && !fault; i++)
        fault = live_a_month(&runner, parsed);
    json_decref(parsed);
    return fault;
}
