lib_sources += files('cpu.c', 'memory.c', 'messages.c', 'run.c', 'system.c')
lib_sources += files('number.c', 'options.c', 'statistics.c')
lib_sources += files('team.c')
