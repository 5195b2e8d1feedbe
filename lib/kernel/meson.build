lib_sources += files('editable.c', 'kernel.c', 'log.c', 'reducer.c')
