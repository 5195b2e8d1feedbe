proof_rig = files('rig.c') + proof_bytes + proof_instances
unit_tests += {
  'proof_pass': files('test_pass.c') + proof_rig,
  'proof_bounds': files('test_bounds.c') + proof_rig,
  'proof_constrained': files('test_constrained.c', 'constrained_rig.c') + proof_rig,
}
