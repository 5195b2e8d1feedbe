lib_sources += files()
lib_sources += files('read.c')
