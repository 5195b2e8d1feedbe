unit_tests += {
  'spectral_bound': files('test_bound.c', 'fixture.c'),
  'spectral_certificate': files('test_certificate.c', 'fixture.c'),
  'spectral_checker': files('test_checker.c', 'fixture.c') + proof_bytes,
  'spectral_loops': files('test_loops.c'),
}
