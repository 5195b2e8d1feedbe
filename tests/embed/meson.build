foreach name : ['allocation', 'hooks', 'locale', 'scale', 'threads']
  unit_tests += {'embed_' + name: files('test_' + name + '.c')}
endforeach

# Few systems have a locale with a decimal comma installed, but most can make one.
localedef = find_program('localedef', required: false, native: true)
if localedef.found() and run_command(localedef, '-i', 'de_DE', '-f', 'ISO-8859-1',
    meson.current_build_dir() / 'de_DE', check: false).returncode() == 0
  test_env += {'BICLUST_LOCALES': meson.current_build_dir()}
endif

wrap_thread_start = '-Wl,--wrap=pthread_create'
if cc.has_link_argument(wrap_thread_start)
  test('embed_thread_start',
    executable('test_embed_thread_start', 'test_thread_start.c', support_sources,
      dependencies: test_dep, link_args: wrap_thread_start),
    suite: 'unit', timeout: 600)
endif
