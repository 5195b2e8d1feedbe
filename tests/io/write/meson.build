unit_tests += {
  'write_formats': files('test_formats.c', 'example.c'),
  'write_files': files('test_files.c', 'example.c'),
  'write_stream': files('test_stream.c', 'example.c'),
}
