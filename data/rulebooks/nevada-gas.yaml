# Nevada Gas Tariff, Rule 5 (Bills for Service).
# A rule marked confirm has a value that the tariff does not give: the utility must confirm it.
rulebook: nevada-gas
utility: Nevada Gas
rules:
  calendar.holidays:
    value: >-
      Jan 1, third Mon of Jan, third Mon of Feb, last Mon of May, Jun 19, Jul 4, first Mon of Sep,
      last Fri of Oct, Nov 11, fourth Thu of Nov, day after fourth Thu of Nov, Dec 25
    clause: Rule 5 E.2
    summary: Days the office is closed. A fixed date on a weekend is kept on the nearest weekday.
    confirm: true
  calendar.closed-weekdays:
    value: sat, sun
    clause: Rule 5 E.2
    summary: The office is closed on these days of every week.
    confirm: true
  calendar.time-zone:
    value: America/Los_Angeles
    clause: Utility policy
    summary: The utility's own time, by which the date and the hour go.
    confirm: true

  bill.meters:
    clause: Rule 5 A.1.a
    summary: A bill is based on meter registration, and each meter is priced separately.
  bill.electronic:
    value: residential
    clause: Rule 5 B
    summary: These customers may choose electronic billing.
  bill.summary-accounts:
    value: 10
    clause: Rule 5 C
    summary: >-
      Summary billing takes this many accounts in one name, and need not be offered to one in
      arrears.

  proration.month-days:
    value: 30
    clause: Rule 5 D
    summary: The days in an average billing period, by which fixed charges are prorated.
    confirm: true
  proration.opening-under:
    value: 27
    clause: Rule 5 D
    summary: Only an opening bill of fewer days than this is prorated.

  due.days:
    value: 15
    clause: Rule 5 E.2
    summary: >-
      The last day to pay is this many days after the bill is issued. The tariff allows more.
    confirm: true
  due.business-day:
    value: yes
    clause: Rule 5 E.2
    summary: A last day to pay on which the office is closed moves to the next business day.
  due.mail-grace-days:
    value: 5
    clause: Rule 5 E.2
    summary: >-
      A mailed payment of the current bill is timely this many days after the due date, which is
      four after the past-due date. Arrears have no grace.

  late.when:
    value: next-bill
    clause: Rule 5 F
    summary: The late charge is on what is past due when the next bill is issued.
    confirm: true
  late.percent:
    value: 1.5
    clause: Rule 5 F
    summary: The late charge, as a percentage of what is past due. Each rate schedule sets it.
    confirm: true

  returned.fee:
    value: 25.00
    clause: Rule 5 G
    summary: The charge for a returned item, which the Statement of Rates sets.
    confirm: true
  returned.made-good-by:
    value: cash, money-order, cashiers-check
    clause: Rule 5 G
    summary: A returned item is made good in full in one of these ways.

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
    value: weather, animal, access
    clause: Rule 5 A.1.b(2)
    summary: >-
      A bill may be estimated only for severe weather, an animal, or a meter that is unreasonably
      hard to read.
  estimate.limit:
    value: 3
    clause: Rule 5 A.1.b(3)
    summary: After this many estimates in a row the customer is notified of the right of access.
  estimate.limit-remote:
    value: 5
    clause: Rule 5 A.1.b(3)
    summary: The same count around Lake Tahoe, for accounts flagged remote.
  estimate.approval-past-limit:
    value: yes
    clause: Rule 5 A.1.b(3)
    summary: >-
      Further estimates are only for extraordinary circumstances, which a supervisor decides.
  estimate.access-notice:
    value: yes
    clause: Rule 5 A.1.b(3)
    summary: The estimate that reaches the limit is followed by a notice of the right of access.

  epp.classes:
    value: residential
    clause: Rule 5 H.1
    summary: The plan is available to all residential customers.
  epp.down-percent:
    value: 50
    clause: Rule 5 H.2.a
    summary: >-
      A customer with arrears pays at least this percentage on joining. The rest is spread over
      the first year.
  epp.estimate:
    value: each-bill
    clause: Rule 5 H.3
    summary: >-
      The year is estimated from the usage of each of the last 12 bills, priced as a full month at
      today's rate.
    confirm: true
  epp.settlement:
    value: over-limit
    clause: Rule 5 H.5
    summary: >-
      On the 12th bill a large debit is due and a large credit is refunded. Small ones carry into
      the next year.
  epp.roll-limit:
    value: 50.00
    clause: Rule 5 H.5
    summary: The largest debit or credit that is carried forward.
  epp.review-every-bills:
    value: 3
    clause: Rule 5 H.6
    summary: The amount may be changed quarterly, which is after this many bills.
  epp.review-rate-percent:
    value: 5
    clause: Rule 5 H.6
    summary: The amount may be changed once rates have moved by more than this percentage.
  epp.review-drift:
    value: 50.00
    clause: Rule 5 H.6
    summary: The amount may be changed when the year would end this much over or short.
  epp.removable-after-late:
    value: 2
    clause: Rule 5 H.7
    summary: A customer may be removed after this many late payments in a row.
  epp.return-approval:
    value: yes
    clause: Rule 5 H.8
    summary: A customer who was removed from the plan returns only with approval.
  epp.return-paid-up:
    value: yes
    clause: Rule 5 H.8
    summary: A customer who was removed from the plan first pays all that is past due.
  epp.leave-debit:
    value: next-bill
    clause: Rule 5 H.9
    summary: >-
      On leaving, a debit is due with the next bill. A credit goes to it unless a refund is asked
      for.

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
    clause: NAC 704.375
    summary: Service is not cut unless more than this is past due.
    confirm: true
  collect.first-notice-days:
    value: 10
    clause: NAC 704.360
    summary: The first notice of termination goes out at least this many days ahead.
    confirm: true
  collect.final-notice-days:
    value: 2
    clause: NAC 704.360
    summary: A second notice goes out at least this many days ahead. No step is skipped.
    confirm: true
  collect.office-open-next-day:
    value: yes
    clause: NAC 704.375
    summary: Service is cut only when the office is open that day and the next.
    confirm: true
  collect.medical-days:
    value: 30
    clause: NAC 704.370
    summary: A medical certificate holds off termination for this many days.
    confirm: true
  collect.medical-certificates:
    value: 2
    clause: NAC 704.370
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
  collect.too-hot:
    value: 105
    clause: NAC 704.375
    summary: No home is cut on a day forecast at this many degrees F or more.
    confirm: true
  collect.too-cold:
    value: 15
    clause: NAC 704.375
    summary: No home is cut on a day forecast at this many degrees F or less.
    confirm: true
  collect.too-hot-vulnerable:
    value: 95
    clause: NAC 704.375
    summary: No elderly or disabled household is cut at this many degrees F or more.
    confirm: true
  collect.too-cold-vulnerable:
    value: 20
    clause: Utility policy
    summary: No elderly or disabled household is cut at this many degrees F or less.
    confirm: true
  collect.visit:
    value: yes
    clause: NAC 704.360
    summary: An elderly or disabled household with a smart meter is visited before a cut.
    confirm: true
  collect.reconnect-hours:
    value: 24
    clause: Utility policy
    summary: Service is restored within this many hours of the payment that restores it.
    confirm: true
  collect.write-off:
    clause: Utility policy
    summary: A closed account's debt may be written off with approval.
    confirm: true
  collect.unclaimed-months:
    value: 12
    clause: NRS 120A.500
    summary: A closed account's credit is listed for the state once unclaimed for this many months.
    confirm: true
  deposit.cap-percent:
    value: 150
    clause: NAC 704.328
    summary: A deposit is at most this percent of the average monthly bill.
    confirm: true
  deposit.elderly-percent:
    value: 50
    clause: NAC 704.328
    summary: An elderly customer's deposit is at most this percent of the usual cap.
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
  correct.meter-tolerance:
    value: 2
    clause: NAC 704.344
    summary: Bills are adjusted for a meter that is more than this percent fast or slow.
    confirm: true
  correct.refund:
    value: approval
    clause: Utility policy
    summary: Rule 5 sets no limit on refunds, so a supervisor approves the months.
    confirm: true
  correct.refund-meter:
    value: 6 months
    clause: NAC 704.344
    summary: How far back a fast meter is refunded.
    confirm: true
  correct.back-bill:
    value: approval
    clause: Utility policy
    summary: Rule 5 sets no limit on back-bills, so a supervisor approves the months.
    confirm: true
  correct.back-bill-meter:
    value: 3 months
    clause: NAC 704.344
    summary: How far back a slow or stopped meter is billed.
    confirm: true
  correct.back-bill-tampering:
    value: none
    clause: NAC 704.344
    summary: Unauthorized use is billed for the whole period.
    confirm: true
  correct.issue-days:
    value: 60
    clause: Utility policy
    summary: A corrected bill is issued within this many days of finding the error.
    confirm: true
  correct.pay-over-time:
    value: meter
    clause: NAC 704.344
    summary: A back-bill with this cause may be paid over the months that it covers.
    confirm: true

  dispute.days:
    value: 30
    clause: NAC 704.346
    summary: The decision on a dispute is due in this many days.
    confirm: true
  dispute.hold:
    value: yes
    clause: NAC 704.346
    summary: >-
      The disputed amount is held out of past due, late charges and termination until the
      decision.
    confirm: true
  dispute.right-to-complain:
    clause: NAC 704.346
    summary: The written decision tells of the right to complain to the Commission.
