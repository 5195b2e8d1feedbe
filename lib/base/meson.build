lib_sources += files('cpu.c', 'encoding.c', 'memory.c', 'messages.c', 'number.c', 'options.c', 'run.c',
  'settings.c', 'statistics.c', 'system.c', 'team.c', 'tuning.c')
lib_sources += files('range.c')
