# Sierra Pacific Power Company: Rule 5 (Bills for Service) and Schedule OFP (Optional Flexible
# Payment). The first is electric and the second gas: using each for the other is a default.
# A rule marked confirm has a value that the tariff does not give: the utility must confirm it.
rulebook: sierra-pacific
utility: Sierra Pacific Power
rules:
  calendar.holidays:
    value: >-
      Jan 1, third Mon of Jan, third Mon of Feb, last Mon of May, Jun 19, Jul 4, first Mon of Sep,
      last Fri of Oct, Nov 11, fourth Thu of Nov, day after fourth Thu of Nov, Dec 25
    clause: Rule 5 C.2
    summary: Days the office is closed. A fixed date on a weekend is kept on the nearest weekday.
    confirm: true
  calendar.closed-weekdays:
    value: sat, sun
    clause: Rule 5 C.2
    summary: The office is closed on these days of every week.
    confirm: true
  calendar.time-zone:
    value: America/Los_Angeles
    clause: Sch. OFP 17
    summary: The utility's own time, by which the date and the hour go.
    confirm: true

  office.contact:
    value: Call the number on our web portal
    clause: Sch. OFP 8(p)
    summary: >-
      How a customer reaches the office. Statements and notices give it, so it must have the
      telephone number.
    confirm: true

  bill.meters:
    clause: Rule 5 A.1
    summary: A bill is based on a reading, and each meter is priced separately.
  bill.electronic:
    value: residential, commercial
    clause: Rule 5 C.1.c
    summary: These customers may have their bills sent to an electronic address.
  bill.levy:
    value: Universal Energy Charge
    clause: Sch. OFP 1
    summary: >-
      The rider that accounts flagged levy-exempt do not pay, such as governments and electrolytic
      manufacturers.
  bill.levy-cap:
    value: 25000.00
    clause: Sch. OFP 1
    summary: >-
      What is paid of that rider beyond this in a calendar quarter may be refunded by the
      Commission.

  proration.month-days:
    value: 30
    clause: Rule 5 A.4
    summary: The days in an average billing period, by which fixed charges are prorated.
    confirm: true
  proration.opening-under:
    value: always
    clause: Rule 5 A.4
    summary: The fixed charges of an opening bill are prorated.
  proration.closing-under:
    value: always
    clause: Rule 5 A.4
    summary: The fixed charges of a closing bill are prorated.
  proration.any-under:
    value: 27
    clause: Rule 5 A.4
    summary: A period of fewer days than this is prorated.
  proration.any-over:
    value: 34
    clause: Rule 5 A.4
    summary: A period of more days than this is prorated.

  due.days:
    value: 15
    clause: Rule 5 C.2
    summary: >-
      The last day to pay is this many days after the bill is issued. The tariff allows more.
    confirm: true
  due.business-day:
    value: yes
    clause: Rule 5 C.2
    summary: A last day to pay on which the office is closed moves to the next business day.
  due.mail-grace-days:
    value: 5
    clause: Rule 5 C.2
    summary: >-
      A mailed payment of the current bill is timely this many days after the due date, which is
      four after the past-due date. Arrears have no grace.
  due.choice-months:
    value: 12
    clause: Rule 5 B.3
    summary: >-
      A customer may choose a payment date once in this many months, and is told so as often.

  late.when:
    value: after-due
    clause: Rule 5 C.4.b
    summary: >-
      The late charge is on what is past due when the due date ends, and is posted once the mail
      grace is over.
  late.percent:
    value: 1.5
    clause: Rule 5 C.4.b
    summary: The late charge, as a percentage of what is past due.
    confirm: true

  returned.fee:
    value: 25.00
    clause: Rule 5 C.5
    summary: The charge for a returned payment, which Schedule MC sets.
    confirm: true

  payment.card-fee:
    value: 0.00
    clause: Rule 5 C.4.c
    summary: >-
      The fee for paying by card. It is charged only once confirmed, which needs the Commission's
      approval.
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
    value: weather, animal, access
    clause: Rule 5 A.3.a
    summary: A bill may be estimated only for circumstances beyond the utility's control.
  estimate.limit:
    value: 3
    clause: Rule 5 A.3.c
    summary: After this many estimates in a row the customer is notified of the right of access.
  estimate.limit-remote:
    value: 5
    clause: Rule 5 A.3.c
    summary: The same count for areas that are remote or prone to heavy snow.
  estimate.approval-past-limit:
    value: yes
    clause: Rule 5 A.3.c
    summary: >-
      Further estimates are only for what cannot reasonably be remedied, which a supervisor
      decides.
  estimate.access-notice:
    value: yes
    clause: Rule 5 A.3.c
    summary: The estimate that reaches the limit is followed by a notice of the right of access.
  estimate.real-read-months:
    value: 12
    clause: Rule 5 A.3.d
    summary: A meter is read at least once in this many months.
  estimate.pay-over-time:
    value: yes
    clause: Rule 5 A.3.f
    summary: An underestimate may be paid off over as long as it took to build up.

  epp.classes:
    value: residential, commercial
    clause: Rule 5 G
    summary: The plan is offered to any customer whose service is connected.
  epp.down-percent:
    value: 50
    clause: Rule 5 G.2.a
    summary: >-
      A customer with arrears pays at least this percentage on joining. The rest is spread over
      the first year.
  epp.estimate:
    value: each-bill
    clause: Rule 5 G.1
    summary: >-
      The year is estimated from the usage of each of the last 12 bills, priced as a full month at
      today's rate.
    confirm: true
  epp.settlement:
    value: roll
    clause: Rule 5 G.1
    summary: >-
      A year's debit or credit is spread over the next year. A credit may be refunded on request.
  epp.refund-offer:
    value: yes
    clause: Rule 5 G.1
    summary: >-
      A plan year that ends in credit says so on the bill, and the customer may ask for a check.
  epp.review-rate-percent:
    value: 5
    clause: Rule 5 G.7
    summary: The amount may be changed once rates have moved by more than this percentage.
  epp.review-drift:
    value: 100.00
    clause: Rule 5 G.8
    summary: The amount may be changed when the year would end this much over or short.
  epp.review-drift-after-bills:
    value: 6
    clause: Rule 5 G.8
    summary: A change for usage waits until this many bills of the plan year have been issued.
  epp.review-customer-may-decline:
    value: yes
    clause: Rule 5 G.8
    summary: The customer may prefer an extra payment, or a check, to a change for usage.
  epp.removable-after-late:
    value: 2
    clause: Rule 5 G.5
    summary: A customer may be removed after this many late payments in a row.
  epp.return-approval:
    value: yes
    clause: Rule 5 G.5
    summary: A customer who was removed from the plan returns only with approval.
  epp.leave-debit:
    value: at-once
    clause: Rule 5 G.4
    summary: >-
      On leaving, a debit is due at once. A credit goes to the next bill unless a refund is asked
      for.

  defer.payments:
    value: 4
    clause: Rule 5 F.1.a
    summary: The arrears are paid in this many equal payments, the first on signing.
    confirm: true
  defer.days:
    value: 90
    clause: Rule 5 F.1.a
    summary: The arrears are paid within this many days. The utility may allow longer.
  defer.days-with-deposit:
    value: 120
    clause: Rule 5 F.2
    summary: An agreement that includes a deposit runs this many days.
  defer.repeat-months:
    value: 11
    clause: Rule 5 F.4
    summary: A second agreement within this many months needs the utility's consent.
  defer.pledge-days:
    value: 60
    clause: Rule 5 F.3
    summary: >-
      An agency's pledge or payment gives the right to a new agreement on what remains. A pledge
      is held out of past due for this many days.
    confirm: true
  defer.broken-notice-days:
    value: 2
    clause: Rule 5 F.5
    summary: When an agreement is broken, one written notice this many days ahead is enough.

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
    clause: Rule 5 E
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

  assistance.notice-months:
    value: 12
    clause: Rule 5 D.4
    summary: >-
      New customers, and all customers this often, are told of help for the elderly and disabled.
  assistance.release:
    clause: Rule 5 D.3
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
    value: none
    clause: Rule 5 H.1.a.i
    summary: A residential refund goes back to the day the error began.
  correct.refund-commercial:
    value: 36 months
    clause: Rule 5 H.1.b.i
    summary: How far back any other customer is refunded.
  correct.refund-start-unknown:
    value: 6 months
    clause: Rule 5 H.2
    summary: How far back a refund goes when the error's start cannot be established.
    confirm: true
  correct.refund-meter:
    value: 6 months
    clause: NAC 704.344
    summary: How far back a fast meter is refunded.
    confirm: true
  correct.back-bill:
    value: 6 months
    clause: Rule 5 H.1.a.ii
    summary: How far back a residential customer is billed for the utility's error.
    confirm: true
  correct.back-bill-customer:
    value: none
    clause: Rule 5 H.1.a.ii
    summary: An error that is not the utility's fault is billed back to the day it began.
  correct.back-bill-commercial:
    value: 36 months
    clause: Rule 5 H.1.b.ii
    summary: How far back any other customer is billed.
    confirm: true
  correct.back-bill-start-unknown:
    value: 6 months
    clause: Rule 5 H.2
    summary: How far back a back-bill goes when the error's start cannot be established.
    confirm: true
  correct.back-bill-meter:
    value: 3 months
    clause: NAC 704.344
    summary: How far back a slow or stopped meter is billed.
    confirm: true
  correct.back-bill-tampering:
    value: none
    clause: Rule 5 H.3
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

  prepaid.classes:
    value: residential
    clause: Sch. OFP
    summary: >-
      Prepaid service is open to these customers. The schedule is the gas one, and is used for
      electric service too.
    confirm: true
  prepaid.needs:
    value: smart-meter, internet
    clause: Sch. OFP (a), (c)
    summary: >-
      The account needs a meter that is read and switched remotely, and access to the internet.
  prepaid.excludes:
    value: landlord, medical, non-standard-meter
    clause: Sch. OFP
    summary: These accounts may not join.
  prepaid.tampering-approval:
    value: yes
    clause: Sch. OFP
    summary: A customer whose meter was tampered with joins only with approval.
  prepaid.channels:
    value: 2
    clause: Sch. OFP (b), 3
    summary: The customer gives this many of e-mail, text and voice.
  prepaid.down-percent:
    value: 75
    clause: Sch. OFP (d)
    summary: >-
      This percentage of what is past due after the deposit is paid on joining. The rest of the
      old balance is a debt that later payments repay.
  prepaid.first-payment:
    value: 50.00
    clause: Sch. OFP (e)
    summary: The first payment after joining.
  prepaid.first-payment-days:
    value: 2
    clause: Sch. OFP (e)
    summary: The days allowed for the first payment.
  prepaid.no-other-programs:
    clause: Sch. OFP 19, 20
    summary: >-
      There is no Equal Payment Plan, chosen due date or deposit on prepaid service. On leaving,
      debt is due at once.
  prepaid.service-charge:
    value: 2.50
    clause: Sch. OFP Rates
    summary: The monthly service charge, once for the account, by days.
  prepaid.estimate-days:
    value: 10
    clause: Sch. OFP 11
    summary: Missed reads are estimated for at most this many days in a row.
  prepaid.statement:
    clause: Sch. OFP 8
    summary: A monthly statement takes the place of a bill.
  prepaid.minimum-payment:
    value: 20.00
    clause: Sch. OFP 9
    summary: The least that can be paid.
  prepaid.free-payments:
    value: 4
    clause: Sch. OFP 9
    summary: Cash or check payments at a kiosk or pay station that are free in each calendar month.
  prepaid.transaction-fee:
    value: 0.75
    clause: Sch. OFP 9
    summary: The fee for each further one.
  prepaid.convenience-fee:
    value: 0.00
    clause: Sch. OFP 9
    summary: >-
      The vendor's fee for a kiosk, card or electronic check payment, which Schedule SC sets.
    confirm: true
  prepaid.grace-percent:
    value: 25
    clause: Sch. OFP 12
    summary: This percentage of each payment repays the debt.
  prepaid.high-grace:
    value: 250.00
    clause: Sch. OFP 12
    summary: Above this much debt, a larger share of each payment repays it.
  prepaid.high-grace-percent:
    value: 50
    clause: Sch. OFP 12
    summary: That larger share.
  prepaid.correct-days:
    value: 10
    clause: Sch. OFP 14
    summary: >-
      An overcharge is credited within this many days of being found. An undercharge is added to
      the debt.
  prepaid.zero-days:
    value: 5
    clause: Sch. OFP 16
    summary: Service is not cut until this many days after the credit ran out.
  prepaid.first-notice-days:
    value: 2
    clause: Sch. OFP 16
    summary: The first electronic notice goes out at least this many days ahead.
  prepaid.final-notice-days:
    value: 1
    clause: Sch. OFP 16
    summary: The second goes out this many days ahead.
  prepaid.first-letter-days:
    value: 10
    clause: Sch. OFP 16
    summary: >-
      When both channels fail, the first written notice goes out at least this many days ahead.
  prepaid.final-letter-days:
    value: 5
    clause: Sch. OFP 16
    summary: The second written notice goes out at least this many days ahead.
  prepaid.letters-allowed:
    value: 2
    clause: Sch. OFP 16
    summary: Needing written notices more often than this is grounds for disqualification.
  prepaid.letters-months:
    value: 12
    clause: Sch. OFP 16
    summary: >-
      The months over which they are counted, and for which a disqualified customer may not
      return.
  prepaid.cut-weekdays:
    value: mon, tue, wed, thu
    clause: Sch. OFP 17
    summary: Service is cut only on these days, and not on a holiday or the day before one.
  prepaid.cut-from:
    value: 07:30
    clause: Sch. OFP 17
    summary: The earliest time of day at which service is cut.
  prepaid.cut-until:
    value: 12:30
    clause: Sch. OFP 17
    summary: The latest.
  prepaid.restore-percent:
    value: 50
    clause: Sch. OFP 18(a)
    summary: Restoring service takes this percentage of the debt, besides some credit.
  prepaid.restore-credit:
    value: 20.00
    clause: Sch. OFP 18(a)
    summary: That credit.
  prepaid.restore-same-day-by:
    value: 14:00
    clause: Sch. OFP 18
    summary: Paid by this time, service is restored the same day. Otherwise it is within 24 hours.
  prepaid.gas-reconnection-fee:
    value: 30.00
    clause: Sch. OFP 18
    summary: The fee for restoring gas, which Schedule SC sets. There is none for electric service.
    confirm: true
  prepaid.satisfactory-months:
    value: 12
    clause: Sch. OFP 13
    summary: This many months of prepaid service establish satisfactory credit.
  prepaid.satisfactory-cuts:
    value: 3
    clause: Sch. OFP 13
    summary: The most terminations in that time.
