project('biclust', 'c', version: '1.0.0', license: 'MIT', meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=release'])

cc = meson.get_compiler('c')
# Fused multiply-adds would make a run depend on the CPU.
add_project_arguments(cc.get_supported_arguments('-ffp-contract=off', '-Wshadow', '-Wconversion',
  '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla'), '-D_XOPEN_SOURCE=700', language: 'c')

subdir('lib')
subdir('examples')
if get_option('tests').allowed()
  subdir('tests')
endif
