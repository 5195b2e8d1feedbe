executable('kernel_and_lift', 'kernel_and_lift.c', dependencies: biclust_dep)
executable('branch_statistics', 'branch_statistics.c',
  dependencies: [biclust_dep, cc.find_library('m', required: false)])
