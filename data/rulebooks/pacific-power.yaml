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
  calendar.time-zone:
    value: America/Los_Angeles
    clause: Utility policy
    summary: The utility's own time, by which the date and the hour go.
    confirm: true

  bill.meters:
    clause: Rule 10
    summary: Meters are read and bills rendered about once a month.
  bill.electronic:
    value: residential, commercial
    clause: Utility policy
    summary: These customers may choose electronic billing.
    confirm: true

  solar.forfeit-month:
    value: 3
    clause: RCW 80.60.030
    summary: A net meter's bank is forfeited after the bill that covers March 31.
  demand.whole-kw:
    value: yes
    clause: Rule 10 A
    summary: Billing demand is taken to the nearest whole kW.
  demand.nameplate:
    value: >-
      2=2, 3=3, 5=5, 7.5=7, 10=9, 15=13, 20=17, 25=21, 30=25, 40=33, 50=41, 60=49, 75=62, 100=82,
      125=102, 150=122, 200=162, over=0.81
    clause: Rule 10 A
    summary: >-
      Billing kW by a motor's horsepower. A size between two rows takes the higher, and the last
      is kW for each horsepower.

  outage.over-days:
    value: 15
    clause: Rule 10 G
    summary: Charges may be prorated for an unavoidable outage of more than this many days.
  outage.least-percent:
    value: 50
    clause: Rule 10 G
    summary: Service must have been cut by at least this percentage.
  outage.back-days:
    value: 30
    clause: Rule 10 G
    summary: Proration reaches back no more than this many days before the written request.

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
  epp.settle-on-request:
    value: yes
    clause: Rule 10 F
    summary: At the yearly review the customer may ask to settle the balance.
  epp.review-any-time:
    value: yes
    clause: Rule 10 F
    summary: The amount may be changed at any time, for changes in prices or usage.
  epp.removable-any-time:
    value: yes
    clause: Rule 10 F(2)
    summary: The company may end the plan by notifying the customer.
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
  defer.broken-notice-days:
    value: 2
    clause: Utility policy
    summary: When an agreement is broken, one written notice this many days ahead is enough.
    confirm: true

  collect.extension-days:
    value: 14
    clause: Utility policy
    summary: A rep may alone give this many more days to pay what is past due.
    confirm: true
  collect.extensions:
    value: 2
    clause: Utility policy
    summary: A rep may alone give more time this often in 12 months.
    confirm: true
  collect.over:
    value: 100.00
    clause: Utility policy
    summary: Service is not cut unless more than this is past due.
    confirm: true
  collect.first-notice-days:
    value: 10
    clause: Utility policy
    summary: The first notice of termination goes out at least this many days ahead.
    confirm: true
  collect.final-notice-days:
    value: 2
    clause: Utility policy
    summary: A second notice goes out at least this many days ahead. No step is skipped.
    confirm: true
  collect.office-open-next-day:
    value: yes
    clause: Utility policy
    summary: Service is cut only when the office is open that day and the next.
    confirm: true
  collect.medical-days:
    value: 30
    clause: Utility policy
    summary: A medical certificate holds off termination for this many days.
    confirm: true
  collect.medical-certificates:
    value: 2
    clause: Utility policy
    summary: How many certificates count for one spell of arrears, renewals included.
    confirm: true
  collect.postponement:
    clause: Utility policy
    summary: Termination may be put off for a customer who is able to pay and agrees to a plan.
  collect.first-notice-lapses:
    value: 30
    clause: Utility policy
    summary: A first notice lapses unless the final one follows within this many days.
    confirm: true
  collect.final-notice-lapses:
    value: 10
    clause: Utility policy
    summary: A final notice lapses this many business days after it first allowed the cut.
    confirm: true
  collect.heat-alert:
    value: yes
    clause: RCW 80.28.010
    summary: >-
      No home's electricity is cut under a heat alert, and one that is off may ask for it back.
    confirm: true
  collect.winter-season:
    value: Nov 15, Mar 15, Oct 15
    clause: RCW 80.28.010
    summary: The winter program's first and last days, and the day by which the rest is due.
    confirm: true
  collect.winter-percent:
    value: 7
    clause: RCW 80.28.010
    summary: The share of monthly income that is paid each month of the winter program.
    confirm: true
  collect.prior-obligation:
    value: yes
    clause: WAC 480-90-123
    summary: The deposit and the fee restore a home's service, whatever the old debt.
    confirm: true
  collect.reconnect-hours:
    value: 24
    clause: WAC 480-90-133
    summary: Service is restored within this many hours of the payment that restores it.
    confirm: true
  collect.write-off:
    clause: Utility policy
    summary: A closed account's debt may be written off with approval.
    confirm: true
  collect.unclaimed-months:
    value: 12
    clause: RCW 63.30.040
    summary: A closed account's credit is listed for the state once unclaimed for this many months.
    confirm: true
  deposit.cap-percent:
    value: 200
    clause: WAC 480-90-113
    summary: A deposit is at most this percent of the average monthly bill.
    confirm: true
  deposit.return-months:
    value: 12
    clause: Utility policy
    summary: A deposit's return is proposed after this many months of timely payments.
    confirm: true
  collect.reconnection-fee:
    value: 30.00
    clause: Utility policy
    summary: The charge for restoring service that was cut for nonpayment.
    confirm: true

  assistance.release:
    clause: Utility policy
    summary: Usage is disclosed to an assistance agency only under the customer's signed release.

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
  correct.issue-days:
    value: 60
    clause: Rule 10 D
    summary: A corrected bill is issued within this many days of finding the error.
  correct.report-days:
    value: 60
    clause: Rule 10 D.2.b
    summary: A back-bill past the limit is reported to the Commission within this many days.
  correct.pay-over-time:
    value: utility, customer, meter, tampering
    clause: Rule 10 D.3.e
    summary: A back-bill with these causes may be paid over the months that it covers.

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
