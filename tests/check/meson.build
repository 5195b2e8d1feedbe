proof_bytes = files('bytes.c')
proof_instances = files('instances.c')
proof_claims = files('claims.c')
proof_solving = files('solving.c') + proof_bytes + proof_instances
unit_tests += {
  'check_solves': files('test_solves.c') + proof_solving,
  'check_damage': files('test_damage.c', '../proof/rig.c', '../proof/constrained_rig.c')
    + proof_solving + proof_claims,
  'check_frame': files('test_frame.c') + proof_bytes,
  'check_files': files('test_files.c') + proof_solving,
}
