! Arrays that are too short are refused, and every form that Fortran 2003 lets pass still works.
! With the argument "unchecked", for the module of that standard, only the latter is tried.
module sizes
    use, intrinsic :: iso_c_binding
    use leraybq
    implicit none
    integer, parameter :: n = 12 ! the points of the space
    integer :: passed = 0, failed = 0
    type(lbq_mesh_t), save :: mesh
    type(lbq_space_t), save :: space
    type(lbq_field_t), save :: field
    type(lbq_filter_t), save :: filter
contains

    subroutine expect(condition, description)
        logical, intent(in) :: condition
        character(*), intent(in) :: description
        passed = passed + merge(1, 0, condition)
        failed = failed + merge(0, 1, condition)
        if (.not. condition) print '(4a)', 'FAILED: ', description, '; ', lbq_error_message()
    end subroutine

    subroutine ok(status)
        integer, intent(in) :: status
        call expect(status == LBQ_OK, 'a call succeeds')
    end subroutine

    subroutine refused(status, text)
        integer, intent(in) :: status
        character(*), intent(in) :: text
        call expect(status == LBQ_ERROR_ARGUMENT .and. index(lbq_error_message(), text) > 0, text)
    end subroutine

    function ramp(count)
        integer, intent(in) :: count
        real(c_double) :: ramp(count)
        integer :: i
        ramp = [(i, i=1, count)]
    end function

    logical function same(values, expected)
        real(c_double), intent(in) :: values(:), expected(:)
        same = all(abs(values - expected) < 1d-6)
    end function

    ! The call must have given the field the values 1 to n.
    subroutine arrived(status, form)
        integer, intent(in) :: status
        character(*), intent(in) :: form
        real(c_double) :: values(n)
        call ok(status)
        call ok(lbq_field_get_values(field, n, values))
        call expect(same(values, ramp(n)), form)
        call ok(lbq_field_set_values(field, n, 0*values))
    end subroutine

    subroutine dummies_are_passed_on(star, columns, old, shaped)
        real(c_double), intent(in) :: star(-3:*), columns(2, *), old(1), shaped(:)
        call arrived(lbq_field_set_values(field, n, star), 'an assumed size')
        call arrived(lbq_field_set_values(field, n, columns), 'an assumed size of rank 2')
        call arrived(lbq_field_set_values(field, n, old), 'a dummy declared with the extent 1')
        call arrived(lbq_field_set_values(field, n, shaped), 'an assumed shape with a stride')
    end subroutine

    subroutine inputs_take_any_form()
        real(c_double) :: line(n), long(n + 2), cube(2, 3, 2), rows(2, n), padded(4, 5)
        line = ramp(n)
        long = ramp(n + 2) - 2
        cube = reshape(line, shape(cube))
        rows = spread(line, 1, 2)
        padded = 0
        padded(2:, :4) = reshape(line, [3, 4])
        call arrived(lbq_field_set_values(field, n, cube), 'rank 3')
        call arrived(lbq_field_set_values(field, n, ramp(n + 5)), 'more than is needed')
        call arrived(lbq_field_set_values(field, n, long(3)), 'an element')
        call arrived(lbq_field_set_values(field, n, cube(1, 1, 1)), 'an element of rank 3')
        call arrived(lbq_field_set_values(field, n, rows(2, :)), 'a stride')
        call arrived(lbq_field_set_values(field, n, padded(2:, :4)), 'a block')
        call arrived(lbq_field_set_values(field, n, long(nint(line) + 2)), 'a vector subscript')
        call dummies_are_passed_on(line, line, line, rows(1, :))
    end subroutine

    subroutine results_take_any_form()
        type pair
            real(c_double) :: first, second
        end type
        type(pair), target :: pairs(n)
        real(c_double), pointer :: seconds(:)
        real(c_double) :: line(n + 2), padded(4, 5)
        call ok(lbq_field_set_values(field, n, ramp(n)))
        line = 0
        call ok(lbq_field_get_values(field, n, line(3)))
        call expect(same(line, [0d0, 0d0, ramp(n)]), 'a result from an element on')
        call ok(lbq_field_get_values(field, n, line(n:1:-1)))
        call expect(same(line(:n), n + 1 - ramp(n)), 'a result in reverse')
        padded = 0
        call ok(lbq_field_get_values(field, n, padded(2:, :)))
        call expect(same(reshape(padded(2:, :), [n + 3]), [ramp(n), 0d0, 0d0, 0d0]) .and. &
                same(padded(1, :), 0*ramp(5)), 'a result in a block, and nothing beside it')
        pairs = pair(0, 0)
        call ok(lbq_field_get_values(field, n, pairs%first))
        call expect(same(pairs%first - pairs%second, ramp(n)), 'a result in components')
        pairs = pair(0, 0)
        seconds => pairs%second
        call ok(lbq_field_get_values(field, n, seconds))
        call expect(same(pairs%second - pairs%first, ramp(n)), 'a pointer to components')
    end subroutine

    real(c_double) function area_of_box(origin, grading)
        real(c_double), intent(in), optional :: origin(:), grading(*)
        type(lbq_mesh_t) :: box
        integer :: cells(2, 2)
        cells = reshape([3, 0, 4, 0], [2, 2])
        call ok(lbq_mesh_create_box(2, origin, [2d0, 3d0], cells(1, :), grading, box))
        area_of_box = lbq_mesh_measure(box)
        call lbq_mesh_destroy(box)
    end function

    subroutine arrays_may_be_absent_or_empty()
        integer :: none(0)
        type(lbq_mesh_t) :: box
        call expect(same([area_of_box(), area_of_box([1d0, 1d0], [2d0, 2d0])], [6d0, 6d0]), &
                'optional arguments are passed on')
        call ok(lbq_mesh_create_box(2, size=[1d0, 1d0], cells=[1, 1], mesh=box))
        call ok(lbq_mesh_tag_facets(box, 9, 'empty', 0, none))
        call lbq_mesh_destroy(box)
    end subroutine

    subroutine short_values_are_refused()
        real(c_double) :: short(n - 1), rows(2, n/2 - 1), full(n), none(0)
        real(c_double), allocatable :: held(:)
        short = 7
        full = 0
        allocate (held(n - 1))
        call refused(lbq_field_get_values(field, n, short), &
                'lbq_field_get_values: values has 11 elements, but 12 are needed')
        call expect(same(short, 7 + 0*ramp(n - 1)), 'a refused array is left alone')
        call refused(lbq_field_get_values(field, n, rows), 'has 10 elements')
        call refused(lbq_field_get_values(field, n, held), 'has 11 elements')
        call refused(lbq_field_set_values(field, n, full(::2)), 'has 6 elements')
        call refused(lbq_field_set_values(field, n, none), 'has 0 elements')
        call refused(lbq_space_get_points(space, 2*n, full), 'coordinates has 12')
        call refused(lbq_filter_apply_values(filter, n, full, short), 'result has 11')
        call refused(lbq_filter_apply_components(filter, n, full, short), 'second has 11')
        call refused(lbq_field_evaluate(field, 2, [0d0, 0d0, 0d0], 2, full), 'points has 3')
    end subroutine

    subroutine short_meshes_are_refused()
        type(lbq_mesh_t) :: other
        real(c_double) :: x(6)
        x = [0, 0, 1, 0, 0, 1]
        call refused(lbq_mesh_create_box(3, size=[1d0, 1d0], cells=[1, 1, 1], mesh=other), 'size has 2')
        call refused(lbq_mesh_create(2, 4, x, LBQ_CELL_LINEAR, 1, [1, 2, 3], 1, other), '8 are needed')
        call refused(lbq_mesh_create(2, 3, x, LBQ_CELL_QUADRATIC_VTK, 1, [1, 2, 3], 1, other), &
                'cells has 3 elements, but 6')
        call refused(lbq_mesh_create_xyz(6, x, x, x, LBQ_CELL_QUADRATIC_VTK, 1, [1, 2, 3], 1, other), &
                'cells has 3 elements, but 10')
        call refused(lbq_mesh_create_xyz(6, x, x, x(2:), LBQ_CELL_LINEAR, 1, [1, 2, 3, 4], 1, other), &
                'z has 5')
        call refused(lbq_mesh_tag_facets(mesh, 9, 'a', 2, [0, 1, 2]), 'corners has 3')
        call refused(lbq_mesh_tag_cells(mesh, 9, 'a', 3, [0, 1]), 'cells has 2')
    end subroutine

    ! Staggered on 3 x 2 cells, u has 4 x 2 values and v has 3 x 3.
    subroutine short_grids_are_refused()
        type(lbq_grid_t) :: grid
        type(lbq_grid_filter_t) :: smoother
        real(c_double) :: u(4, 2), v(3, 3), a(3, 2)
        u = 0
        v = 0
        call refused(lbq_grid_create(2, [3, 2], ramp(4), ramp(2), &
                placement=LBQ_PLACEMENT_STAGGERED, grid=grid), 'y has 2 elements, but 3')
        call ok(lbq_grid_create(2, [3, 2], ramp(4), ramp(3), &
                placement=LBQ_PLACEMENT_STAGGERED, grid=grid))
        call ok(lbq_grid_filter_create(grid, smoother))
        call ok(lbq_grid_filter_apply(smoother, 17, u, v))
        call ok(lbq_grid_filter_apply(smoother, 17, u(1, 1), v(1, 1)))
        call refused(lbq_grid_filter_apply(smoother, 17, u, a), 'has 14 elements, but 17')
        call ok(lbq_grid_filter_apply_indicator(smoother, 17, u, v, result_length=6, result=a))
        call refused(lbq_grid_filter_apply_indicator(smoother, 17, u, v, result_length=6, &
                result=a(2:, :)), 'result has 4')
        call lbq_grid_filter_destroy(smoother)
        call lbq_grid_destroy(grid)
    end subroutine
end module

program test_sizes
    use sizes
    implicit none
    call ok(lbq_mesh_create_box(2, size=[3d0, 2d0], cells=[3, 2], mesh=mesh))
    call ok(lbq_space_create(mesh, LBQ_CONTINUOUS, 1, space))
    call ok(lbq_field_create(space, 1, field))
    call ok(lbq_filter_create(space, filter=filter))
    call inputs_take_any_form()
    call results_take_any_form()
    call arrays_may_be_absent_or_empty()
    if (command_argument_count() == 0) then
        call short_values_are_refused()
        call short_meshes_are_refused()
        call short_grids_are_refused()
    end if
    call lbq_filter_destroy(filter)
    call lbq_field_destroy(field)
    call lbq_space_destroy(space)
    call lbq_mesh_destroy(mesh)
    print '(i0, a, i0, a)', passed, ' passed, ', failed, ' failed'
    if (failed > 0) stop 1
end program
