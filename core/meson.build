core_sources = []
foreach folder : [
  'base',
  'charging',
  'commands/billing',
  'commands/calls',
  'commands/collections',
  'commands/conversion',
  'commands/counter',
  'commands/customers',
  'commands/cycles',
  'commands/mail',
  'commands/moving',
  'commands/orders',
  'commands/payments',
  'commands/plans',
  'commands/prepaid',
  'commands/service',
  'commands/setup',
  'decision',
  'dispatch',
  'drafting',
  'engine',
  'events',
  'ledger',
  'metering',
  'procedures',
  'rating',
  'record',
  'registers',
  'rules',
  'state',
  'tasks',
  'terms',
  'terms/autopay',
  'terms/customer',
  'terms/cycle',
  'terms/orders',
  'views',
  'views/cycle',
  'views/paper',
]
  subdir(folder)
endforeach

uses = [utf8proc, sodium]
library = static_library('core', core_sources, include_directories: root, dependencies: uses)
core = declare_dependency(link_with: library, include_directories: root, dependencies: uses)
