! Each thread reads its own message, whole, while another reads one of a different length.
program test_threads
    use leraybq
    implicit none
    character(*), parameter :: paths(2) = [character(40) :: "absent", "a-longer-name-of-no-file"]
    character(1024) :: expected(2)
    integer :: k, mistakes

    do k = 1, 2
        call fail_to_read(paths(k))
        expected(k) = lbq_error_message()
        if (index(expected(k), trim(paths(k))) == 0) stop 1
    end do
    mistakes = 0
    !$omp parallel do num_threads(2) reduction(+:mistakes)
    do k = 1, 2
        call fail_to_read(paths(k))
        mistakes = mistakes + misreadings(trim(expected(k)))
    end do
    if (mistakes > 0) then
        print *, mistakes, "messages were wrong"
        stop 1
    end if

contains

    subroutine fail_to_read(path)
        character(*), intent(in) :: path
        type(lbq_mesh_t) :: mesh
        if (lbq_mesh_read(path, mesh) == LBQ_OK) stop 1
    end subroutine

    integer function misreadings(message)
        character(*), intent(in) :: message
        integer :: round
        misreadings = 0
        do round = 1, 500000
            if (lbq_error_message()//"." /= message//".") misreadings = misreadings + 1
        end do
    end function

end program
