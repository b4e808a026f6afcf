/* The fields that each template may name, so that a misspelt one is found when the template is
 * read, and not on the one bill that reaches it. */
#include <string.h>

#include "documents/template/template.h"

const Vocabulary VOCABULARIES[] = {
    {NULL, " utility office office_address office_phone remit_address message title training "
           "narrow pending date account "
           "name address mailing_address class number on from to amount text clause balance "
           "dispute_days dispute_holds may_complain day month mon year "},
    {"bill",
     " final transferred_to estimate due_on past_due_on next_read_on previous_balance activity "
     "label "
     "bill forward charges additions set_aside amount_due past_due earlier "
     "due_with_bill scan_line ocr_line services serial rate rate_title days usage unit demand "
     "estimated registers first_read_on start end multiplier metered as_metered gas lines "
     "working tier quantity price "
     "net_metered received received_start received_end net bank_before bank_after forfeited sent "
     "peak peak_on peak_percent "
     "share_days of_days subtotal true_ups correct charts bars on_plan asked monthly "
     "plan_balance plan_bill plan_settled late_percent late_least late_on messages "
     "draft draft_on last_four "},
    {"receipt", " payer cashier shares credit grace prepaid shows_balance fee voided_on "
                "returned_on total tenders method last_four authorisation reference change voided "
                "part_voided purpose "},
    {"epp", " changed monthly taken_in paid settled plan_balance rolls roll_limit in_full "
            "halves_over refund_offer reviewed removable_after removed_on_miss removed_behind "
            "debit_at_once credit_refunded "},
    {"agreement", " arrears deposit pledge pledge_until total installments paid hours approver "},
    {"waiver", " arrears deposit pledge pledge_until total installments paid hours approver fee "
               "partial reason until "},
    {"corrected-bill",
     " reason cause discovered prepaid on_prepaid months bill usage unit billed correct "
     "difference allowed total_billed total_correct total_difference barred "
     "total owed refund due_on spread_months "},
    {"commission-report",
     " reason cause discovered prepaid on_prepaid months bill usage unit billed correct "
     "difference allowed total_billed total_correct total_difference barred "
     "total owed refund due_on spread_months "},
    {"decision", " bill disputed opened_on reason findings credit charge was_held closed "},
    {"summary", " accounts bill usage unit charges past_due current amount_due due_on count "},
    {"statement",
     " period credit_before grace_before paid basic service_charge energy riders fees "
     "unregulated charges to_grace credit_after grace_after net_before net_after "
     "meters serial start end usage unit last_read_on over_cap unfinished estimates other "},
    {"termination",
     " final prepaid past_due to_stop agreement_broken ran_out_on cut_on "
     "medical_days reconnection_fee visit heat_alert winter_percent copy_to copy_of "},
    {"access", " estimates last_read_on "},
    {"prepaid-notice", " paid cut restored to_restore credit grace days_left "},
    {"payments",
     " payments method last_four payer receipt returned_on total by_agencies refunded "},
    {"usage", " units usage unit charges count average_usage average_charges bars estimated months "
              "days "},
    {"credit-letter", " opened_on closed_on converted bills average_bill late_bills "
                      "returned_payments notices disconnections past_due deposit "},
    {"autopay", " routing last_four savings authorised authorised_on cap paused drafts "},
    {"deposit", " kind bank cash total tenders method payer reference "},
    {"field-sheet",
     " for_crew count orders work order crew served phone exchange meters serial net_metered "},
    {0},
};

bool vocabulary_has(Arena *arena, const char *template, const char *field) {
    const char *spaced = arena_format(arena, " %s ", field);
    for (const Vocabulary *at = VOCABULARIES; at->fields && !strchr(field, ' '); at++)
        if ((!template || !at->template || text_equal(at->template, template)) &&
            strstr(at->fields, spaced))
            return true;
    return false;
}
