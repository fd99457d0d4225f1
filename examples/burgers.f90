! A Fortran solver that gains the adaptive filter in the lines marked LERAYBQ.
!
! It solves Burgers' equations, u_t + u.grad u = nu lap u, by central differences. The flow is an
! oblique front, an exact solution, that is about a cell thick and so sheds wiggles. It prints the
! error without and with evolve-filter-relax.
program burgers
    use leraybq ! LERAYBQ
    implicit none
    integer, parameter :: dp = kind(1d0), n = 41, steps = 200
    real(dp), parameter :: nu = 1d-3, dt = 4d-3, h = 1d0/(n - 1)
    real(dp) :: x(n, n), y(n, n), u(n, n), v(n, n)
    type(lbq_filter_t) :: filter ! LERAYBQ
    real(dp), parameter :: chi = 1 ! LERAYBQ
    integer :: i

    x = spread([(h*i, i=0, n - 1)], 2, n)
    y = transpose(x)
    call run('unfiltered', .false.)
    call create_filter() ! LERAYBQ
    call run('filtered', .true.)
    call lbq_filter_destroy(filter) ! LERAYBQ

contains

    subroutine run(name, filtered)
        character(*), intent(in) :: name
        logical, intent(in) :: filtered
        integer :: step
        u = 0.75d0 - front(0d0)
        v = 0.75d0 + front(0d0)
        do step = 1, steps
            call advance((step - 1)*dt)
            if (filtered) call check(lbq_filter_apply_components(filter, size(u), u, v)) ! LERAYBQ
        end do
        print '(a, t14, a, f7.5, a, f7.5)', name, 'error = ', &
            sqrt(sum((u - 0.75d0 + front(steps*dt))**2)/size(u)), &
            '  overshoot = ', max(maxval(u) - 0.75d0, 0.5d0 - minval(u))
    end subroutine

    ! LERAYBQ from here: two triangles to each square of the grid, in the arrays' own numbering.
    subroutine create_filter()
        type(lbq_mesh_t) :: mesh
        type(lbq_space_t) :: space
        type(lbq_helmholtz_t) :: helmholtz
        type(lbq_indicator_t) :: indicator
        integer :: i, j
        call check(lbq_mesh_create_xyz(size(x), x, y, kind=LBQ_CELL_LINEAR, index_base=1, &
                cells=[((i + n*j + [0, 1, n + 1, 0, n + 1, n], i=1, n - 1), j=0, n - 2)], &
                cell_count=2*(n - 1)**2, mesh=mesh))
        call check(lbq_space_create(mesh, LBQ_CONTINUOUS, 1, space))
        call check(lbq_helmholtz_create(space, helmholtz))
        call check(lbq_indicator_create(helmholtz, 1, indicator))
        call check(lbq_filter_create(space, filter=filter))
        call check(lbq_filter_set_indicator(filter, indicator))
        call check(lbq_filter_set_relaxation(filter, chi))
        call lbq_indicator_destroy(indicator)
        call lbq_helmholtz_destroy(helmholtz)
        call lbq_space_destroy(space)
        call lbq_mesh_destroy(mesh)
    end subroutine

    subroutine check(status)
        integer, intent(in) :: status
        if (status /= LBQ_OK) print '(a)', lbq_error_message()
        if (status /= LBQ_OK) stop 1
    end subroutine
    ! LERAYBQ to here.

    ! The exact solution is u = 3/4 - front, v = 3/4 + front.
    function front(time)
        real(dp), intent(in) :: time
        real(dp) :: front(n, n)
        front = (1 - tanh((4*y - 4*x - time)/(64*nu)))/8
    end function

    ! nu lap f - u.grad f at the inner nodes.
    function rate(f)
        real(dp), intent(in) :: f(n, n)
        real(dp) :: rate(2:n - 1, 2:n - 1)
        associate (west => f(:n - 2, 2:n - 1), east => f(3:, 2:n - 1), &
                   south => f(2:n - 1, :n - 2), north => f(2:n - 1, 3:))
            rate = nu*(west + east + south + north - 4*f(2:n - 1, 2:n - 1))/h**2 &
                - (u(2:n - 1, 2:n - 1)*(east - west) + v(2:n - 1, 2:n - 1)*(north - south))/(2*h)
        end associate
    end function

    ! A Runge-Kutta step of three stages, with exact values on the boundary.
    subroutine advance(time)
        real(dp), intent(in) :: time
        real(dp), dimension(n - 2, n - 2) :: old_u, old_v, new_u, new_v
        integer :: stage
        old_u = u(2:n - 1, 2:n - 1)
        old_v = v(2:n - 1, 2:n - 1)
        do stage = 3, 1, -1
            new_u = old_u + dt/stage*rate(u)
            new_v = old_v + dt/stage*rate(v)
            u = 0.75d0 - front(time + dt/stage)
            v = 1.5d0 - u
            u(2:n - 1, 2:n - 1) = new_u
            v(2:n - 1, 2:n - 1) = new_v
        end do
    end subroutine
end program
