lib_sources += files('cpu.c', 'memory.c', 'messages.c', 'run.c', 'system.c')
