unit_tests += {'lp_pricing': files('test_pricing.c')}
