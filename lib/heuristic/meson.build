lib_sources += files('anneal.c', 'best.c', 'merge.c', 'trials.c')
