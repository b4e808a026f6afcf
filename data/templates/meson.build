templates = []
foreach language : ['english', 'spanish']
  foreach name : [
    'access',
    'addressee',
    'agreement',
    'bill',
    'commission-report',
    'contact',
    'corrected-bill',
    'credit-letter',
    'decision',
    'disputes',
    'epp',
    'field-sheet',
    'heading',
    'letterhead',
    'months',
    'payments',
    'prepaid-notice',
    'receipt',
    'remittance',
    'signatures',
    'statement',
    'summary',
    'termination',
    'terms',
    'usage',
    'waiver',
    'autopay',
    'deposit',
    'words',
  ]
    templates += files(language / name + '.txt')
  endforeach
endforeach
