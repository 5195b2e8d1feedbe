# A parent project. The check puts libbiclust in subprojects/biclust, and the README's example here.
project('parent', 'c')

biclust = dependency('biclust', version: '>= 1.0', fallback: 'biclust',
  default_options: ['default_library=static'])
executable('example', 'example.c', dependencies: biclust)
