unit_tests += {'arguments': files('test_arguments.c'), 'options': files('test_options.c')}

options_page = executable('options_page', 'options_page.c', dependencies: internal_dep)
options_path = meson.project_source_root() / 'docs' / 'options.md'
test('options_page', options_page, args: ['check', options_path], suite: 'unit')
if meson.can_run_host_binaries()
  run_target('options-page', command: [options_page, 'write', options_path])
endif
unit_tests += {'questions': files('test_questions.c'), 'going_on': files('test_going_on.c')}
