! Each way in which an argument or a result crosses between Fortran and C.
module checks
    use, intrinsic :: iso_c_binding
    use leraybq
    implicit none
    integer :: passed = 0, failed = 0
contains

    subroutine expect(condition, description)
        logical, intent(in) :: condition
        character(*), intent(in) :: description
        if (condition) then
            passed = passed + 1
        else
            failed = failed + 1
            print '(2a)', 'FAILED: ', description
        end if
    end subroutine

    subroutine ok(status)
        integer, intent(in) :: status
        if (status == LBQ_OK) return
        print '(2a)', 'FAILED: ', lbq_error_message()
        stop 1
    end subroutine

    elemental logical function near(value, expected)
        real(c_double), intent(in) :: value, expected
        near = abs(value - expected) < 1d-7
    end function

    ! x + time y, times the number at `user` if there is one.
    integer(c_int) function ramp(count, points, time, values, user) bind(c)
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: points(*)
        real(c_double), value :: time
        real(c_double), intent(out) :: values(*)
        type(c_ptr), value :: user
        real(c_double), pointer :: factor
        values(:count) = points(1:2*count:2) + time*points(2:2*count:2)
        if (c_associated(user)) then
            call c_f_pointer(user, factor)
            values(:count) = factor*values(:count)
        end if
        ramp = merge(1, 0, time < 0)
    end function

    ! The square of the second of two scalars.
    integer(c_int) function squared(count, points, time, scalars, values, user) bind(c)
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: points(*)
        real(c_double), value :: time
        real(c_double), intent(in) :: scalars(*)
        real(c_double), intent(out) :: values(*)
        type(c_ptr), value :: user
        values(:count) = scalars(2:2*count:2)**2
        squared = 0
    end function

    integer(c_int) function three(count, points, time, values, user) bind(c)
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: points(*)
        real(c_double), value :: time
        real(c_double), intent(out) :: values(*)
        type(c_ptr), value :: user
        values(:count) = 3
        three = 0
    end function
end module

module cases
    use checks
    implicit none
    type(lbq_mesh_t), save :: mesh
    type(lbq_space_t), save :: p1, p2
contains

    subroutine strings_cross_both_ways()
        type(lbq_mesh_t) :: square
        character(20) :: padded
        character(:), allocatable :: name
        integer(c_int) :: tag
        integer(c_int64_t) :: count
        write (padded, '(i0, ".", i0, ".", i0)') &
                LBQ_VERSION_MAJOR, LBQ_VERSION_MINOR, LBQ_VERSION_PATCH
        call expect(lbq_version()//'|' == trim(padded)//'|', 'the version has no padding')

        call ok(lbq_mesh_create_xyz(4, [0d0, 2d0, 2d0, 0d0], [0d0, 0d0, 3d0, 3d0], &
                kind=LBQ_CELL_LINEAR, cell_count=2, cells=reshape([1, 2, 3, 1, 3, 4], [3, 2]), &
                index_base=1, mesh=square))
        call expect(near(lbq_mesh_measure(square), 6d0), 'arrays of any rank, counted from one')
        padded = 'hot wall'
        call ok(lbq_mesh_tag_facets(square, 7, padded, 2, [1, 2, 2, 3]))
        call ok(lbq_mesh_tag_facets(square, 9, facet_count=1, corners=[3, 4]))
        call ok(lbq_mesh_get_facet_count(square, padded, count))
        call expect(count == 2, 'trailing blanks do not count')
        call ok(lbq_mesh_get_tag(square, 0, name=name))
        call expect(name//'|' == 'hot wall|', 'a string comes back')
        call ok(lbq_mesh_get_tag(square, 1, tag, name, count))
        call expect(tag == 9 .and. len(name) == 0 .and. count == 1, 'an absent string is NULL')
        call expect(lbq_mesh_get_facet_count(square, 'lid', count) /= LBQ_OK, 'a failure has a status')
        call expect(index(lbq_error_message(), 'lid') > 0, 'and a message')
        call lbq_mesh_destroy(square)
        call expect(.not. c_associated(square%ptr), 'destroying clears the handle')
        call lbq_mesh_destroy(square)
    end subroutine

    subroutine callbacks_get_points_time_and_user()
        type(lbq_field_t) :: field
        real(c_double), target :: factor
        real(c_double) :: integral, values(2)
        factor = 10
        call ok(lbq_field_create(p2, 1, field))
        call ok(lbq_field_interpolate(field, ramp, time=3d0))
        call ok(lbq_field_integral(field, 0, integral))
        call expect(near(integral, 5d0), 'x + 3 y has the integral 5 on [0, 2] x [0, 1]')
        call ok(lbq_field_interpolate(field, ramp, c_loc(factor), 3d0))
        call ok(lbq_field_evaluate(field, 2, [0.3d0, 0.1d0, 1.7d0, 0.9d0], size(values), values))
        call expect(all(near(values, [6d0, 44d0])), 'the user pointer arrives')
        call expect(lbq_field_interpolate(field, ramp, time=-1d0) == LBQ_ERROR_CALLBACK, &
                'a callback can fail')
        call lbq_field_destroy(field)
    end subroutine

    ! With a free boundary, the filter keeps a constant and tends to the mean for a large radius.
    subroutine filters_take_host_arrays()
        type(lbq_filter_t) :: filter
        real(c_double), allocatable :: points(:, :), filtered(:, :), u(:), v(:)
        allocate (points(2, lbq_space_point_count(p1)), filtered(2, lbq_space_point_count(p1)))
        call ok(lbq_space_get_points(p1, size(points), points))
        call ok(lbq_filter_create(p1, filter=filter))
        call ok(lbq_filter_set_boundary(filter, 'all', LBQ_BOUNDARY_FREE))
        call ok(lbq_filter_set_radius(filter, 100d0))
        call ok(lbq_filter_apply_values(filter, size(points), points, filtered))
        call expect(maxval(abs(filtered(1, :) - 1) + abs(filtered(2, :) - 0.5d0)) < 1d-3, &
                'an interleaved array is filtered')
        allocate (u(size(points, 2)), v(size(points, 2)))
        u = points(1, :)
        v = points(2, :)
        call ok(lbq_filter_apply_components(filter, size(u), u, v))
        call expect(all(near(u, filtered(1, :)) .and. near(v, filtered(2, :))), 'so are components')
        call ok(lbq_filter_apply_components(filter, size(u), points(1, :), points(2, :)))
        call expect(all(near(points, filtered)), 'and sections with a stride')
        call lbq_filter_destroy(filter)
    end subroutine

    ! With no buoyancy, the source x heats the insulated box at the rate 2.
    subroutine steppers_keep_callbacks_and_lend_fields()
        type(lbq_stepper_t) :: stepper
        type(lbq_snapshot_t) :: snapshot
        type(lbq_field_t) :: temperature
        real(c_double) :: heat
        call ok(lbq_stepper_create(p2, p1, stepper))
        call ok(lbq_stepper_set_tolerance(stepper, 1d-11))
        call ok(lbq_stepper_start(stepper, -0.5d0))
        call ok(lbq_snapshot_create(stepper, snapshot))
        call ok(lbq_stepper_set_heat_source(stepper, ramp))
        call ok(lbq_stepper_step(stepper, 0.5d0))
        temperature = lbq_stepper_field(stepper, LBQ_TEMPERATURE)
        call lbq_field_destroy(temperature)
        temperature = lbq_stepper_field(stepper, LBQ_TEMPERATURE)
        call ok(lbq_field_integral(temperature, 0, heat))
        call expect(near(heat, 1d0), 'a kept callback is called, and a lent field is not freed')
        call ok(lbq_stepper_restore(stepper, snapshot))
        call ok(lbq_stepper_set_heat_source(stepper))
        call ok(lbq_stepper_step(stepper, 0.5d0))
        call ok(lbq_field_integral(temperature, 0, heat))
        call expect(near(heat, 0d0), 'an absent callback is NULL')
        call expect(lbq_stepper_step_count(stepper) == 1, 'a snapshot restores the count')
        call lbq_snapshot_destroy(snapshot)
        call lbq_stepper_destroy(stepper)
    end subroutine

    ! A salinity of 3 makes kappa 9, so T = x carries a heat flux of 9 through the unit height.
    subroutine laws_get_the_scalars()
        type(lbq_stepper_t) :: stepper
        type(lbq_field_t) :: field
        integer(c_int) :: salt
        real(c_double) :: total, flux
        call ok(lbq_stepper_create(p2, p1, stepper))
        call ok(lbq_stepper_set_tolerance(stepper, 1d-11))
        call ok(lbq_stepper_add_scalar(stepper, 'salt  ', salt))
        call expect(salt == 1, 'the first further scalar has the number 1')
        call ok(lbq_field_create(p2, 1, field))
        call ok(lbq_field_interpolate(field, ramp, time=0d0))
        call ok(lbq_stepper_start(stepper, -1d0, temperature=field))
        call ok(lbq_field_interpolate(field, three, time=0d0))
        call ok(lbq_stepper_overwrite_scalar(stepper, salt, field))
        call ok(lbq_stepper_set_boundary_scalar(stepper, 0, 'all', ramp))
        call ok(lbq_stepper_set_scalar_diffusivity_law(stepper, 0, squared))
        call ok(lbq_stepper_step(stepper, 1d0))
        call ok(lbq_field_integral(lbq_stepper_scalar_field(stepper, salt), 0, total))
        call expect(near(total, 6d0), 'a scalar is given and lent')
        call ok(lbq_stepper_boundary_scalar_flux(stepper, 0, 'xmax', flux))
        call expect(near(flux, 9d0), 'a law reads the scalars, the temperature first')
        call lbq_field_destroy(field)
        call lbq_stepper_destroy(stepper)
    end subroutine

    ! Of [0, 2] x [0, 1], the half x > 1 is solid.
    subroutine solids_are_made_of_cells_counted_from_one()
        type(lbq_mesh_t) :: halves
        type(lbq_space_t) :: space, pressure
        type(lbq_stepper_t) :: stepper
        character(:), allocatable :: name
        integer(c_int) :: salt, tag
        integer(c_int64_t) :: count
        real(c_double) :: inflow
        call ok(lbq_mesh_create_xyz(7, [0d0, 1d0, 1d0, 0d0, 0.5d0, 2d0, 2d0], &
                [0d0, 0d0, 1d0, 1d0, 0.5d0, 0d0, 1d0], kind=LBQ_CELL_LINEAR, cell_count=6, &
                cells=[1, 2, 5, 2, 3, 5, 3, 4, 5, 4, 1, 5, 2, 6, 7, 2, 7, 3], index_base=1, &
                mesh=halves))
        call ok(lbq_mesh_tag_cells(halves, 4, 'wall  ', 2, [5, 6]))
        call ok(lbq_mesh_get_region(halves, 0, tag, name, count))
        call expect(tag == 4 .and. name//'|' == 'wall|' .and. count == 2, 'a region comes back')
        call ok(lbq_space_create(halves, LBQ_CONTINUOUS, 2, space))
        call ok(lbq_space_create(halves, LBQ_CONTINUOUS, 1, pressure))
        call ok(lbq_stepper_create(space, pressure, stepper))
        call ok(lbq_stepper_set_tolerance(stepper, 1d-11))
        call ok(lbq_stepper_set_region_solid(stepper, 'wall', 1))
        call ok(lbq_stepper_add_scalar(stepper, 'salt', salt))
        call ok(lbq_stepper_set_boundary_scalar_flux(stepper, salt, 'all', three))
        call ok(lbq_stepper_step(stepper, 0.5d0))
        call ok(lbq_stepper_boundary_scalar_flux(stepper, salt, 'all', inflow))
        call expect(near(inflow, 9d0), 'salt enters by the three sides that the fluid touches')
        call lbq_stepper_destroy(stepper)
        call lbq_space_destroy(pressure)
        call lbq_space_destroy(space)
        call lbq_mesh_destroy(halves)
    end subroutine
end module

program test_module
    use cases
    implicit none
    call ok(lbq_mesh_create_box(2, size=[2d0, 1d0], cells=[6, 4], mesh=mesh))
    call ok(lbq_space_create(mesh, LBQ_CONTINUOUS, 1, p1))
    call ok(lbq_space_create(mesh, LBQ_CONTINUOUS, 2, p2))
    call strings_cross_both_ways()
    call callbacks_get_points_time_and_user()
    call filters_take_host_arrays()
    call steppers_keep_callbacks_and_lend_fields()
    call laws_get_the_scalars()
    call solids_are_made_of_cells_counted_from_one()
    call lbq_space_destroy(p2)
    call lbq_space_destroy(p1)
    call lbq_mesh_destroy(mesh)
    print '(i0, a, i0, a)', passed, ' passed, ', failed, ' failed'
    if (failed > 0) stop 1
end program
