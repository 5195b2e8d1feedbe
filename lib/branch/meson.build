lib_sources += files('announce.c', 'branch.c', 'children.c', 'choose.c', 'packing.c',
  'parts.c', 'search.c')
