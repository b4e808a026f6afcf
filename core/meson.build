core_sources = []
foreach folder : [
  'account',
  'base',
  'commands/billing',
  'commands/calls',
  'commands/collections',
  'commands/conversion',
  'commands/counter',
  'commands/payments',
  'commands/plans',
  'commands/prepaid',
  'commands/service',
  'commands/setup',
  'decision',
  'drafting',
  'engine',
  'events',
  'rating',
  'record',
  'rules',
  'standing',
  'terms/autopay',
  'views',
]
  subdir(folder)
endforeach

uses = [utf8proc, sodium]
library = static_library('core', core_sources, include_directories: root, dependencies: uses)
core = declare_dependency(link_with: library, include_directories: root, dependencies: uses)
