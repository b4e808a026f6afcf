# Pacific Power & Light Company, Washington Rule 10 (Billing).
# A rule marked confirm has a value that the tariff does not give: the utility must confirm it.
rulebook: pacific-power
utility: Pacific Power (Washington)
rules:
  calendar.holidays:
    value: >-
      Jan 1, third Mon of Jan, third Mon of Feb, last Mon of May, Jun 19, Jul 4, first Mon of Sep,
      Nov 11, fourth Thu of Nov, day after fourth Thu of Nov, Dec 25
    clause: Utility policy
    summary: Days the office is closed. A fixed date on a weekend is kept on the nearest weekday.
    confirm: true
  calendar.closed-weekdays:
    value: sat, sun
    clause: Utility policy
    summary: The office is closed on these days of every week.
    confirm: true

  bill.meters:
    clause: Rule 10
    summary: Meters are read and bills rendered about once a month.

  proration.month-days:
    value: 30
    clause: Rule 10
    summary: The days in a full month, by which fixed charges are prorated.
    confirm: true
  proration.opening-under:
    value: 30
    clause: Rule 10
    summary: An initial bill for less than a full month is prorated.
  proration.closing-under:
    value: 30
    clause: Rule 10
    summary: A final bill for less than a full month is prorated.

  due.days:
    value: 15
    clause: Rule 10 C
    summary: A bill is payable no later than this many days after it is issued.

  late.when:
    value: next-bill
    clause: Rule 10 H
    summary: The late charge is on the unpaid balance brought forward to the next bill.
  late.percent:
    value: 1.5
    clause: Rule 10 H
    summary: The late charge, as a percentage of what is past due. Schedule 300 sets it.
    confirm: true
  late.exempt-on-epp:
    value: yes
    clause: Rule 10 H
    summary: There is no late charge while the customer is on the Equal Payment Plan.
  late.aid-delay-days:
    value: 30
    clause: Rule 10 H
    summary: There is no late charge for this many days after the customer applies for aid.

  returned.fee:
    value: 25.00
    clause: Rule 10 E
    summary: The charge for a returned payment, which Schedule 300 sets.
    confirm: true

  waiver.approval:
    value: yes
    clause: Utility policy
    summary: A second person approves every waiver of a fee.
    confirm: true

  refund.approval:
    value: yes
    clause: Utility policy
    summary: >-
      A refund that the customer asks for needs approval. One that the tariff requires does not.
    confirm: true

  estimate.reasons:
    value: weather, animal, access, terrain, arrangement, meter-failure
    clause: Rule 10 B
    summary: A bill may be estimated when the meter fails or cannot be read on time.
  estimate.limit:
    value: 4
    clause: Rule 10 B
    summary: No more than this many months in a row are estimated.
  estimate.unlimited-reasons:
    value: weather, terrain, arrangement
    clause: Rule 10 B
    summary: The limit does not apply to estimates for these reasons.

  epp.classes:
    value: residential
    clause: Rule 10 F
    summary: The plan is the residential customer's option.
  epp.classes-with-approval:
    value: commercial
    clause: Rule 10 F
    summary: Offering the plan to a commercial customer is the company's option.
  epp.unpaid-bills:
    value: 2
    clause: Rule 10 F
    summary: >-
      The customer may owe no more than this many months' bills. Those arrears are spread over the
      first year.
  epp.estimate:
    value: average-usage
    clause: Rule 10 F
    summary: >-
      The year is estimated from the average usage of the last 12 bills, priced at today's rate.
  epp.settlement:
    value: roll
    clause: Rule 10 F
    summary: >-
      A year's debit or credit goes into the next year's amount, unless the customer asks to
      settle it.
  epp.removed-behind:
    value: 2
    clause: Rule 10 F(4)
    summary: The plan ends when this many monthly amounts are past due.
  epp.return-months:
    value: 6
    clause: Rule 10 F
    summary: A customer removed for non-payment may return after this many months.
  epp.leave-debit:
    value: at-once
    clause: Rule 10 F
    summary: When the plan ends, what the customer owes is due at once.
  epp.leave-refund:
    value: yes
    clause: Rule 10 F
    summary: When the plan ends, what is due to the customer is refunded.

  defer.approval:
    value: yes
    clause: Utility policy
    summary: >-
      An agreement to pay arrears over time is the utility's choice, so a supervisor approves it.
    confirm: true
  defer.payments:
    value: 4
    clause: Utility policy
    summary: By default the arrears are paid in this many equal payments, the first on signing.
    confirm: true
  defer.days:
    value: 90
    clause: Utility policy
    summary: By default the last payment is due this many days after signing.
    confirm: true
  defer.days-with-deposit:
    value: 120
    clause: Utility policy
    summary: An agreement that includes a deposit runs this many days.
    confirm: true
  defer.pledge-days:
    value: 60
    clause: Utility policy
    summary: An agency's pledge holds its amount out of past due for this many days.
    confirm: true

  correct.approval-over:
    value: 100.00
    clause: Utility policy
    summary: A correction of more than this, either way, needs approval.
    confirm: true
  correct.refund:
    value: 72 months
    clause: Rule 10 D.1
    summary: How far back an overbilling is refunded.
  correct.back-bill:
    value: 6 months
    clause: Rule 10 D.2
    summary: How far back an underbilling is collected.
  correct.back-bill-tampering:
    value: none
    clause: Rule 10 D.2.a
    summary: Tampering, an illegal connection or fraud is billed for the whole period.
  correct.longer-with-approval:
    value: commercial
    clause: Rule 10 D.2.b
    summary: A nonresidential customer may be billed further back, with a report to the Commission.

  dispute.days:
    value: 30
    clause: Utility policy
    summary: The decision on a dispute is due in this many days.
    confirm: true
  dispute.hold:
    value: yes
    clause: Utility policy
    summary: >-
      The disputed amount is held out of past due, late charges and termination until the
      decision.
    confirm: true
