unit_tests += {'agreement': files('test_agreement.c'), 'pipeline': files('test_pipeline.c')}
