lib_sources += files('announce.c', 'branch.c', 'choose.c', 'packing.c', 'parts.c', 'search.c')
