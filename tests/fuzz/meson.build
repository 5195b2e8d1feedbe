# Each target replays its corpus as an ordinary test. The script `run` links them with libFuzzer.
fuzz_harness = static_library('fuzz-replay', 'harness.c', 'replay.c', zip_source,
  dependencies: test_dep)
foreach target : ['biom', 'burmeister', 'detect', 'dl', 'gml', 'graphml', 'konect', 'machine_parts',
    'mtx', 'npy', 'pajek', 'solution', 'table', 'workbook']
  test('replay_' + target,
    executable('replay_' + target, target + '.c', dependencies: test_dep, link_with: fuzz_harness),
    args: meson.current_source_dir() / 'corpus' / target, suite: 'unit', timeout: 600)
endforeach
test('replay_proof',
  executable('replay_proof', 'proof.c', proof_bytes, proof_claims, '../support/exhaustive.c',
    '../support/mix.c', dependencies: test_dep, link_with: fuzz_harness),
  args: meson.current_source_dir() / 'corpus' / 'proof', suite: 'unit', timeout: 600)
test('replay_solve',
  executable('replay_solve', 'solve.c', support_sources, dependencies: test_dep,
    link_with: fuzz_harness),
  args: meson.current_source_dir() / 'corpus' / 'solve', suite: 'unit', timeout: 600)
