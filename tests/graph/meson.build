unit_tests += {'building': files('test_building.c'), 'pins': files('test_pins.c'),
  'weights': files('test_weights.c')}
