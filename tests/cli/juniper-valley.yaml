# A made-up utility.
rulebook: juniper-valley
utility: Juniper Valley Co-op
rules:
  calendar.holidays: {value: "Jan 1, 2025-02-21", clause: Bylaw 2, summary: Made up.}
  calendar.closed-weekdays: {value: "sat, sun", clause: Bylaw 2, summary: Made up.}
  bill.meters: {clause: Bylaw 3, summary: Made up.}
  due.days: {value: "20", clause: Bylaw 4, summary: Made up.}
  due.business-day: {value: "yes", clause: Bylaw 4, summary: Made up.}
  late.when: {value: "after-due", clause: Bylaw 5, summary: Made up.}
  late.percent: {value: "2", clause: Bylaw 5, summary: Made up.}
  payment.card-fee: {value: "1.50", clause: Bylaw 5, summary: Made up.}
  estimate.reasons: {value: "weather", clause: Bylaw 6, summary: Made up.}
  epp.classes: {value: "residential", clause: Bylaw 7.1, summary: Made up.}
  epp.down-percent: {value: "20", clause: Bylaw 7.2, summary: Made up.}
  epp.estimate: {value: "past-charges", clause: Bylaw 7.3, summary: Made up.}
  epp.settlement: {value: "in-full", clause: Bylaw 7.4, summary: Made up.}
  epp.leave-debit: {value: "next-bill", clause: Bylaw 7.5, summary: Made up.}
  defer.payments: {value: "6", clause: Bylaw 8, summary: Made up.}
  defer.days: {value: "150", clause: Bylaw 8, summary: Made up.}
  defer.pledge-days: {value: "45", clause: Bylaw 8, summary: Made up.}
  collect.over: {value: "50.00", clause: Bylaw 9, summary: Made up.}
  collect.first-notice-days: {value: "15", clause: Bylaw 9, summary: Made up.}
  collect.final-notice-days: {value: "3", clause: Bylaw 9, summary: Made up.}
  collect.medical-days: {value: "60", clause: Bylaw 9, summary: Made up.}
  collect.medical-certificates: {value: "1", clause: Bylaw 9, summary: Made up.}
  collect.postponement: {clause: Bylaw 9, summary: Made up.}
  assistance.release: {clause: Bylaw 10, summary: Made up.}
  correct.refund: {value: "24 months", clause: Bylaw 11, summary: Made up.}
  correct.back-bill: {value: "2 bills", clause: Bylaw 11, summary: Made up.}
  correct.issue-days: {value: "30", clause: Bylaw 11, summary: Made up.}
  dispute.days: {value: "20", clause: Bylaw 12, summary: Made up.}
  dispute.hold: {value: "yes", clause: Bylaw 12, summary: Made up.}
