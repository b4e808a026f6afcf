/* Every kind of document, as a real PDF and as text, in both languages. */
#include "tests/documents/support.h"

static const struct {
    DocumentKey key;
    const char *english; /* what it must say, separated by | */
    const char *spanish;
} KINDS[] = {
    {{DOCUMENT_BILL, "1001", "1"},
     "José Muñoz|Previous balance $0.00|Basic service charge $10.00|1,900 kWh x $0.10 $190.00|"
     "Amount due $200.00|Due by Feb 18, 2025|past due on February 19, 2025|From February 24, 2025, "
     "a late charge of 1.5%|E-4471 0 1,900|on or about March 1, 2025|written decision|1001=0020000|"
     "Call the number on our web portal|elderly and disabled|TRAINING",
     "Saldo anterior $0.00|Cargo básico por servicio $10.00|Vence el 18 feb 2025|CAPACITACIÓN"},
    {{DOCUMENT_BILL, "1001", "2"},
     "Late charge waived, Feb 25 -$3.00|Installments due later -$100.00|Installment due Apr 4 "
     "$50.00",
     "Cuotas que vencen más adelante -$100.00"},
    {{DOCUMENT_BILL, "1002", "1"},
     "Nguyễn Thị Minh Khai|Billing factor|0 100 1.032 103.2 therms|Gas cost 103.2 therms x $0.70 "
     "$72.24|usage = (new reading - old reading)|800-555-0100 (made up)",
     "Costo del gas 103.2 termias x $0.70 $72.24|Impuesto 5% de $134.64 $6.73"},
    {{DOCUMENT_BILL, "1002", "2"},
     "This bill is an estimate|90*|right to estimate|Dispute decision, Feb 6 -$12.00",
     "Esta factura es una estimación"},
    {{DOCUMENT_BILL, "1002", "5"},
     "Read Feb 1 Read Jun 1|True-up of earlier estimates|Equal Payment Plan: bill 1 of 12",
     "Ajuste de estimaciones anteriores|Plan de Pagos Iguales: factura 1 de 12"},
    {{DOCUMENT_RECEIPT, "1002", "1"},
     "Account 1002 $100.00|Balance after payment $41.37|Account 1003 $100.00|Total paid "
     "$200.00|Card ending "
     "4242 $150.00|Cash $60.00|Change $10.00",
     "Tarjeta terminada en 4242 $150.00|Cambio $10.00"},
    {{DOCUMENT_RECEIPT, "1004", "1"}, "VOID|Voided on February 6, 2025", "ANULADO"},
    {{DOCUMENT_EPP, "1002"},
     "Your monthly amount|Received on May 1, 2025 $300.00|If you owe more than $50.00",
     "Su mensualidad|Recibido el 1 de mayo de 2025 $300.00"},
    {{DOCUMENT_AGREEMENT, "1001"},
     "1 March 5, 2025 $50.00|4 June 3, 2025 $50.00|Total $200.00|on 48 hours' notice|signature",
     "4 3 de junio de 2025 $50.00|aviso de 48 horas|Firma del cliente"},
    {{DOCUMENT_CORRECTED_BILL, "1003"},
     "Transformador|from January 2, 2025 to February 1, 2025|990 kWh $100.00 $109.00 $9.00|"
     "Additional amount due $9.00|Payment arrangements are available",
     "Importe adicional a pagar $9.00|Ofrecemos acuerdos de pago"},
    {{DOCUMENT_CORRECTED_BILL, "1005"}, "January 2025|Credited to you $11.00", "enero de 2025"},
    {{DOCUMENT_DECISION, "1002"},
     "disputed $30.00 of bill 1|Mal leído|credited $12.00|right to complain",
     "Hemos abonado $12.00|presentar una queja"},
    {{DOCUMENT_WAIVER, "1001", "1"},
     "The whole late charge $3.00|approved by supervisor",
     "Todo el recargo por mora $3.00"},
    {{DOCUMENT_WAIVER, "1001", "2"}, "March 20, 2025|Pago completo", "20 de marzo de 2025"},
    {{DOCUMENT_WAIVER, "1004"}, "Waiver agreement|Total $100.00|48 hours", "Acuerdo de exención"},
    {{DOCUMENT_SUMMARY, "2010"},
     "Your 2 accounts|Total $148.68 $0.00 $148.68|one payment",
     "Sus 2 cuentas"},
    {{DOCUMENT_STATEMENT, "1005", "2025-01"},
     "January 2025|Plus your payments $50.00|Basic service charge $9.68|Prepaid service charge "
     "$2.42|Total charges $112.10|Carried forward $0.00 $62.10 -$62.10|0 on Jan 2 1,000 on Feb 1",
     "enero de 2025|Total de cargos $112.10"},
    {{DOCUMENT_NOTICE, "1001", "1"},
     "Notice of termination|on or after March 7, 2025|$200.00 is past due",
     "a partir del 7 de marzo de 2025"},
    {{DOCUMENT_NOTICE, "1001", "2"}, "Final notice|on or after March 7, 2025", "Último aviso"},
    {{DOCUMENT_NOTICE, "1002", "1"}, "Dispute decision|Mal leído", "Decisión sobre su reclamo"},
    {{DOCUMENT_NOTICE, "1002", "2"}, "last 3 bills|right of access", "sus últimas 3 facturas"},
    {{DOCUMENT_NOTICE, "1003", "1"}, "Corrected bill|$9.00", "Factura corregida"},
    {{DOCUMENT_NOTICE, "1003", "2"}, "To the Commission|Total adjustment $9.00", "A la Comisión"},
    {{DOCUMENT_NOTICE, "1005", "1"}, "your payment of $50.00", "su pago de $50.00"},
    {{DOCUMENT_NOTICE, "1005", "2"}, "Prepaid statement|January 2025", "enero de 2025"},
    {{DOCUMENT_NOTICE, "1005", "3"},
     "ran out on February 1, 2025|on or after February 6, 2025|web portal",
     "se agotó el 1 de febrero de 2025"},
    {{DOCUMENT_NOTICE, "1005", "5"}, "to have it restored", "para restablecerlo"},
    {{DOCUMENT_NOTICE, "1005", "6"}, "has been restored", "Se restableció"},
};

static void assert_says(Test *t, const char *text, const char *parts) {
    for (char *part, *rest = arena_string(t->arena, parts); (part = strsep(&rest, "|")) != NULL;)
        ASSERT_CONTAINS(text, part);
}

static void assert_is_spanish(const char *text) {
    static const char *const ENGLISH[] = {" the ",  " you",    " of ",   " to ",   " is ",
                                          "ccount", "ayment",  "harge",  "mount",  "Jan",
                                          "Feb",    "made up", " bill ", " days ", "therms"};
    for (int i = 0; i < COUNT_OF(ENGLISH); i++)
        assert_lacks(text, ENGLISH[i]);
}

static const char *as_pdf(Test *t, Store *store, DocumentKey key, Language language) {
    Templates templates = {0};
    Document document;
    MUST(store_document(store, t->arena, key, &document, &t->error));
    document.language = language;
    MUST(document_print(&templates, &document, (Destination){PRINT_PDF, "d.pdf"}, &t->error));
    templates_finish(&templates);
    return pdf_text(t, "d.pdf");
}

TEST(every_kind_says_what_it_must_in_both_languages) {
    Store *store = new_town(t);
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        DocumentKey key = KINDS[i].key;
        const char *spanish = as_pdf(t, store, key, LANGUAGE_SPANISH);
        assert_says(t, as_pdf(t, store, key, LANGUAGE_ENGLISH), KINDS[i].english);
        assert_says(t, spanish, KINDS[i].spanish);
        assert_is_spanish(spanish);
        assert_says(t, squeezed(t, text_of(t, store, key, LANGUAGE_SPANISH)), KINDS[i].spanish);
    }
}

TEST(the_right_to_terminate_is_in_bold_and_every_font_is_embedded) {
    new_town(t);
    shell(t, 0, "meterdesk --db s.db print agreement 1001 1 --pdf a.pdf");
    const char *line = shell(t, 0, "pdftohtml -xml -stdout a.pdf | grep -E 'terminate|notice\\.'");
    ASSERT_CONTAINS(line, "<b>If you do not make a payment as agreed");
    ASSERT_CONTAINS(line, "notice.</b>");
    const char *fonts = shell(t, 0, "pdffonts a.pdf");
    ASSERT_CONTAINS(fonts, "DejaVuSans-Bold");
    assert_lacks(fonts, " no ");
}

TEST(the_customer_chooses_the_language_and_a_rep_may_override_it) {
    STEP(new_customer(t, "Ana"), "{'do':'set-billing','language':'spanish'}");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db print bill 1001 1"), "Total a pagar");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db print bill 1001 --language en"), "No. 2");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db s.db print bill 1001 --language x"), "--language");
}

TEST(a_long_name_is_wrapped_whole_within_the_margins) {
    static const char NAME[] = "María de los Ángeles Fernández-Villaverde y Nguyễn Đặng Dvořák "
                               "Wolfeschlegelsteinhausenbergerdorff O’Súilleabháin";
    Store *store = new_customer(t, NAME);
    const char *text = as_pdf(t, store, (DocumentKey){DOCUMENT_BILL, "1001"}, LANGUAGE_ENGLISH);
    for (char *word, *rest = arena_string(t->arena, NAME); (word = strsep(&rest, " -")) != NULL;)
        ASSERT_CONTAINS(text, word);
    assert_string_equal(
        shell(t, 0, "pdftotext -bbox d.pdf - | awk -F'\"' '/<word/ && ($2 < 44 || $6 > 568)'"), "");
}

TEST(an_accent_typed_apart_from_its_letter_is_joined_to_it) {
    Store *store = new_customer(t, "Nguye\\u0302\\u0303n");
    ASSERT_CONTAINS(as_pdf(t, store, (DocumentKey){DOCUMENT_BILL, "1001"}, LANGUAGE_ENGLISH),
                    "Nguyễn");
}

TEST(a_narrow_receipt_is_forty_columns_in_both_languages) {
    Store *store = new_town(t);
    STEP(store, "{'do':'change-contact','account':'1002','name':'%s'}",
         "Ñandú-Wolfeschlegelsteinhausenbergerdorffvoralternwarengewissenhaft de Nguyễn");
    const char *receipt =
        view_of(t, store, "1002").account->payments.items->event->payment->receipt;
    for (Language language = LANGUAGE_ENGLISH; language <= LANGUAGE_SPANISH; language++) {
        const char *print = arena_format(t->arena,
                                         "meterdesk --db s.db print receipt %s --narrow "
                                         "--language %s",
                                         receipt, LANGUAGE_NAMES[language - 1]);
        assert_string_equal(shell(t, 0, "%s | LC_ALL=C.UTF-8 wc -L", print), "40\n");
        shell(t, 0, "%s --pdf r.pdf", print);
        assert_says(t, pdf_text(t, "r.pdf"), "$200.00|$150.00|Nguyễn");
        ASSERT_CONTAINS(shell(t, 0, "pdfinfo r.pdf"), " 227 x ");
        ASSERT_CONTAINS(shell(t, 0, "pdffonts r.pdf"), "+DejaVuSans "); /* for the ễ */
    }
}

TEST(somebody_who_pays_for_another_is_not_told_the_balance) {
    Store *store = new_customer(t, "Ana");
    DocumentKey latest = {DOCUMENT_RECEIPT, "1001"};
    STEP(store, "{'do':'pay','amount':'30.00'}");
    ASSERT_CONTAINS(squeezed(t, text_of(t, store, latest, LANGUAGE_ENGLISH)),
                    "Balance after payment $70.00");
    STEP(store, "{'do':'pay','amount':'20.00','payer':'A neighbour'}");
    assert_lacks(text_of(t, store, latest, LANGUAGE_ENGLISH), "Balance");
}

TEST(a_live_stores_documents_are_not_marked_as_training) {
    Store *store = new_customer(t, "Ana");
    Catalog live = *store_catalog(store);
    const Account *account = view_of(t, store, "1001").account;
    Templates templates = {0};
    Document document;
    live.training = false;
    MUST(account_document(t->arena, &live, account,
                          account_documents(t->arena, account, NO_DATE).items, &document,
                          &t->error));
    const char *text = document_text(t->arena, &templates, &document, false, &t->error);
    templates_finish(&templates);
    ASSERT_CONTAINS(text, "Amount due");
    assert_lacks(text, "TRAINING");
}
