lib_sources += files(
  'decode.c',
  'gather.c',
  'input.c',
  'mtx.c',
  'names.c',
  'read.c',
  'reader.c',
  'source.c',
  'span.c',
  'value.c',
)
