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
    'decision',
    'disputes',
    'epp',
    'heading',
    'letterhead',
    'months',
    'prepaid-notice',
    'receipt',
    'signatures',
    'statement',
    'summary',
    'termination',
    'terms',
    'waiver',
    'words',
  ]
    templates += files(language / name + '.txt')
  endforeach
endforeach
