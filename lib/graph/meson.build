lib_sources += files('adjacency.c')
