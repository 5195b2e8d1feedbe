support_sources += files('fixture.c')
unit_tests += {'kernel_rules': files('rules.c'), 'kernel_scale': files('scale.c')}
