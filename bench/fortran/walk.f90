! The baseline, which looks up as R's rodeo package does: it walks from the interval of the call before.
module walk
  implicit none
  private
  public :: walk_init, walked

  double precision, allocatable :: times(:), values(:)
  integer :: position = 1

contains

  subroutine walk_init(given_times, given_values)
    double precision, intent(in) :: given_times(:), given_values(:)
    times = given_times
    values = given_values
  end subroutine

  double precision function walked(time)
    double precision, intent(in) :: time
    double precision :: weight
    integer :: i

    walked = huge(0d0)
    if (time < times(1) .or. time > times(size(times))) return
    i = position
    do while (time > times(i + 1))
      i = i + 1
    end do
    do while (time < times(i))
      i = i - 1
    end do
    position = i
    weight = (time - times(i))/(times(i + 1) - times(i))
    walked = (1 - weight)*values(i) + weight*values(i + 1)
  end function
end module walk
