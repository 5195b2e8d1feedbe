lib_sources += files('adjacency.c')
lib_sources += files('twins.c', 'words.c')
