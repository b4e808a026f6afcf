/* What the administrator's guide does from a shell. */
#include "tests/support/test.h"

#define LIVE "METERDESK_PASSWORD=made-up-password meterdesk --db live.db --user ann "

TEST(a_revoked_desk_is_no_longer_listed_and_a_restore_says_that_it_is_back) {
    shell(t, 0,
          LIVE "init && " LIVE "invite front --url https://127.0.0.1:1 && " LIVE "backup b.db");
    ASSERT_CONTAINS(shell(t, 1, LIVE "revoke back"), "back");
    ASSERT_CONTAINS(shell(t, 0, LIVE "desks"), "front");
    shell(t, 0, LIVE "revoke front");
    assert_null(strstr(shell(t, 0, LIVE "desks"), "front"));
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db new.db restore b.db"), "shuts one out): front\n");
}

TEST(only_the_clocks_own_date_can_be_confirmed) {
    shell(t, 0, LIVE "init");
    ASSERT_CONTAINS(shell(t, 0, LIVE "clock"), "and is believed");
    shell(t, 1, LIVE "clock confirm 2099-01-01");
    shell(t, 1, LIVE "clock take-back 2020-01-01");
    ASSERT_CONTAINS(shell(t, 0, LIVE "clock"), "and is believed");
}

TEST(a_server_does_not_start_on_a_certificate_that_it_cannot_use) {
    shell(t, 0, LIVE "init && echo nonsense >c.pem");
    ASSERT_CONTAINS(shell(t, 1, LIVE "serve --listen 127.0.0.1:0 --certificate c.pem --key k.pem"),
                    "k.pem");
    ASSERT_CONTAINS(shell(t, 1, LIVE "serve --listen 127.0.0.1:0 --certificate c.pem --key c.pem"),
                    "cannot be used");
}

TEST(a_rule_book_that_is_written_out_keeps_awkward_text_exactly) {
    static const char SUMMARY[] = "    summary: '- \"Día\": 5% # it''s {due}'\n";
    write_file("summary", SUMMARY);
    shell(t, 0,
          "meterdesk --db s.db init --training && meterdesk --db s.db rules show nevada-gas | "
          "sed -e '/^  due.days/,/summary/{/summary/{r summary' -e 'd}}' >book.yaml && "
          "meterdesk --db s.db rules load book.yaml --from 2099-01-01");
    ASSERT_CONTAINS(
        shell(t, 0, "meterdesk --db s.db rules show nevada-gas --on 2099-01-01 | tee again.yaml"),
        SUMMARY);
    shell(t, 0, "cmp book.yaml again.yaml");
}
