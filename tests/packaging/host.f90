! A Fortran program outside the tree.
program host
    use leraybq
    implicit none
    print '(a)', lbq_version()
end program
