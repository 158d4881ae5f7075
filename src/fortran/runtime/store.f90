! Holds the curves, loads them and reports errors.
! Under R, rexit never returns and rwarn may not. So neither is called under the lock, and their callers are recursive.
module forcings_store
  use forcings_curves, only: curve, description
  use forcings_loader, only: load
  use forcings_rows, only: describe, row_count
  use forcings_text, only: real_text
  implicit none
  private
  public :: curves, load_all, clear_all, load_row, report_outside

  type(curve), save :: curves(row_count)

  ! Without an interface, so that a user's own need not match it in intent.
  external :: rwarn, rexit

contains

  subroutine clear_all()
    integer :: row
    do row = 1, row_count
      call clear(curves(row))
    end do
  contains
    subroutine clear(c)
      type(curve), intent(out) :: c
      c%is_ready = .false.
    end subroutine
  end subroutine

  ! A forcing with a default may never need its data, so its problem waits until it does.
  recursive subroutine load_all()
    type(description) :: about
    integer :: row

    call clear_all()
    do row = 1, row_count
      if (.not. (curves(row)%is_ready .or. allocated(curves(row)%problem))) call load(row, curves)
    end do
    do row = 1, row_count
      call describe(row, about)
      if (curves(row)%is_ready .or. about%has_default) cycle
      call report(row, curves(row)%problem)
      return
    end do
  end subroutine

  ! A load that failed is tried again on each call, since the file may have been mended.
  recursive logical function load_row(row) result(is_ready)
    integer, intent(in) :: row
    character(len=:), allocatable :: problem

    !$omp critical (forcings_lock)
    if (.not. curves(row)%is_ready) call load(row, curves)
    is_ready = curves(row)%is_ready
    problem = ''
    if (.not. is_ready) problem = curves(row)%problem
    !$omp end critical (forcings_lock)
    if (.not. is_ready) call report(row, problem)
  end function

  recursive subroutine report_outside(row, time)
    integer, intent(in) :: row
    double precision, intent(in) :: time
    type(description) :: about

    call describe(row, about)
    call report(row, 'time '//trim(real_text(time))//' is outside the data, which run from '// &
      trim(real_text(curves(row)%first))//' to '//trim(real_text(curves(row)%last))// &
      '; give its row outside: "hold" or "repeat" to go on ('//about%label//')')
  end subroutine

  recursive subroutine report(row, problem)
    integer, intent(in) :: row
    character(len=*), intent(in) :: problem
    type(description) :: about

    call describe(row, about)
    call rwarn('forcing "'//about%name//'": '//problem)
    call rexit('forcing "'//about%name//'" failed: '//problem)
  end subroutine
end module forcings_store
