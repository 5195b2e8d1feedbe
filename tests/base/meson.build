unit_tests += {'number': files('test_number.c')}
