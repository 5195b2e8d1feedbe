executable('kernel_and_lift', 'kernel_and_lift.c', dependencies: biclust_dep)
