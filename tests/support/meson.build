support_sources = files('small.c')
