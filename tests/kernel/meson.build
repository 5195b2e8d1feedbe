support_sources += files('fixture.c')
unit_tests += {'kernel_rules': files('test_rules.c'), 'kernel_scale': files('test_scale.c')}
