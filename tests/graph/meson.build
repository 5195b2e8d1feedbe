unit_tests += {'building': files('test_building.c'), 'pins': files('test_pins.c'),
  'weights': files('test_weights.c')}
unit_tests += {'constraints': files('test_constraints.c')}
unit_tests += {'adjacency': files('test_adjacency.c'), 'words': files('test_words.c')}

# The vector forms again, emulated, so that they are tested on a CPU that lacks them.
if cc.has_header('simde/x86/avx512.h')
  test('words_simde', executable('test_words_simde', 'test_words.c', '../../lib/graph/words.c',
    '../../lib/base/cpu.c', c_args: ['-DBC_SIMDE', cc.get_supported_arguments('-Wno-psabi')],
    include_directories: [public_include, private_include], dependencies: cmocka), suite: 'unit')
endif
