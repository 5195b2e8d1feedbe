subdir('cli')
subdir('c')
subdir('python')
