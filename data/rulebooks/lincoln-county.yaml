# Lincoln County Power District No. 1, Policy 311 (Billing and Payment for Electric Service). It
# says nothing of proration, so no bill is prorated.
# A rule marked confirm has a value that the tariff does not give: the utility must confirm it.
rulebook: lincoln-county
utility: Lincoln County Power District
rules:
  calendar.holidays:
    value: >-
      Jan 1, third Mon of Jan, third Mon of Feb, last Mon of May, Jun 19, Jul 4, first Mon of Sep,
      last Fri of Oct, Nov 11, fourth Thu of Nov, day after fourth Thu of Nov, Dec 25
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
    clause: Policy 311 III.A
    summary: A bill shows the readings at the start and end of its period.
  bill.final-days:
    value: 30
    clause: Policy 311 III.B
    summary: A final bill is issued within this many days of the end of service.
  bill.drift-days:
    value: 4
    clause: Policy 311 III.C
    summary: A period should end within this many days of the calendar month.
  bill.electronic:
    value: residential, commercial
    clause: Policy 311 III.G
    summary: These customers may have bills and notices sent by e-mail.

  due.days:
    value: 15
    clause: Policy 311 III.D
    summary: >-
      The last day to pay is this many days after the bill is issued. The policy allows more.
    confirm: true

  late.when:
    value: after-due
    clause: Policy 311 III.K
    summary: The late penalty is on what is unpaid at the end of each due date.
  late.percent:
    value: 1
    clause: Policy 311 III.K
    summary: >-
      The late penalty, as a percentage of what is past due. The filed copy is unclear, and may
      say one and a half.
    confirm: true
  late.least:
    value: 15.00
    clause: Policy 311 III.K
    summary: The late penalty is never less than this.
  late.threshold:
    value: 5.00
    clause: Policy 311 III.K
    summary: There is no penalty on less than this.
  late.earlier-lapse-months:
    value: 12
    clause: Policy 311 III.K
    summary: >-
      There is a penalty only after an earlier late, short or returned payment within this many
      months.
  late.after-final-bill:
    value: yes
    clause: Policy 311 III.K
    summary: The penalty accrues every month until the account is paid, also after a final bill.

  returned.fee:
    value: 20.00
    clause: Policy 311 III.I
    summary: The service charge for an invalid payment.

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
    clause: Policy 311 III.A
    summary: The policy expects automatic reads, and names no reasons to estimate.
    confirm: true
  estimate.approval:
    value: yes
    clause: Policy 311 III.A
    summary: A supervisor approves every estimated bill.
    confirm: true

  epp.classes:
    value: residential
    clause: Policy 311 III.H
    summary: Budget billing is for customers on a residential rate.
  epp.history-bills:
    value: 12
    clause: Policy 311 III.H
    summary: The customer needs this many bills at this location and on this rate.
  epp.paid-up:
    value: yes
    clause: Policy 311 III.H
    summary: The customer must be current when applying.
  epp.estimate:
    value: past-charges
    clause: Policy 311 III.H
    summary: The monthly amount is a twelfth of the last 12 bills.
  epp.settlement:
    value: in-full
    clause: Policy 311 III.H
    summary: The 12th bill settles the year. A credit goes to the account. The plan then renews.
  epp.halves-over:
    value: 20.00
    clause: Policy 311 III.H
    summary: A settlement this much or more above the monthly amount is asked in two halves.
  epp.removed-on-miss:
    value: yes
    clause: Policy 311 III.H
    summary: A customer who fails to pay when due is removed from the plan.
  epp.return-months:
    value: 6
    clause: Policy 311 III.H
    summary: A customer who was removed may apply again after this many months.
  epp.leave-debit:
    value: at-once
    clause: Policy 311 III.H
    summary: When the plan ends, the whole outstanding amount is due.

  defer.approval:
    value: yes
    clause: Policy 311 IV.A
    summary: >-
      An agreement to pay arrears over time is the utility's choice, so a supervisor approves it.
  defer.payments:
    value: 4
    clause: Policy 311 IV.A
    summary: By default the arrears are paid in this many equal payments, the first on signing.
    confirm: true
  defer.days:
    value: 90
    clause: Policy 311 IV.A
    summary: By default the last payment is due this many days after signing.
    confirm: true
  defer.days-with-deposit:
    value: 120
    clause: Policy 311 IV.A
    summary: An agreement that includes a deposit runs this many days.
    confirm: true
  defer.pledge-days:
    value: 60
    clause: Policy 311 IV.A
    summary: An agency's pledge holds its amount out of past due for this many days.
    confirm: true
  defer.broken-notice-days:
    value: 2
    clause: Policy 311 IV.A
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
    clause: Policy 311 IV.A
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
  collect.no-new-service:
    value: yes
    clause: Policy 311 III.L
    summary: A customer with a delinquent account gets no new service until it is paid.

  assistance.release:
    clause: Utility policy
    summary: Usage is disclosed to an assistance agency only under the customer's signed release.

  correct.approval-over:
    value: 100.00
    clause: Utility policy
    summary: A correction of more than this, either way, needs approval.
    confirm: true
  correct.refund:
    value: 3 bills
    clause: Policy 311 III.F
    summary: An overbilling is refunded for the latest bill and those just before it.
    confirm: true
  correct.refund-meter:
    value: approval
    clause: Policy 311 III.F
    summary: Meter errors follow Policy 308, so a supervisor approves the months.
    confirm: true
  correct.back-bill:
    value: 3 bills
    clause: Policy 311 III.F
    summary: An underbilling is collected for the latest bill and those just before it.
    confirm: true
  correct.back-bill-meter:
    value: approval
    clause: Policy 311 III.F
    summary: Meter errors follow Policy 308, so a supervisor approves the months.
    confirm: true
  correct.issue-days:
    value: 60
    clause: Utility policy
    summary: A corrected bill is issued within this many days of finding the error.
    confirm: true

  dispute.days:
    value: 30
    clause: Policy 311 III.E
    summary: A written decision is due in this many days.
  dispute.hold:
    value: no
    clause: Policy 311 III.E
    summary: >-
      The bill is paid in full, under protest. The outcome goes on the next bill, with no late
      penalty.
