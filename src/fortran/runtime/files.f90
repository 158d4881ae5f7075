! Loads forcings from their files, and fits the pieces as the JavaScript engine does.
module forcings_loader
  use forcings_curves
  use forcings_rows, only: describe, row_count
  use forcings_tables, only: column, read_table
  use forcings_text, only: infinity, number_in, real_text
  implicit none
  private
  public :: load

  ! The share of the end interval by which a time may miss an end and still count as that end.
  double precision, parameter :: end_slack = 1d-9

contains

  ! Loads a row's curve, and all others from the same file. Each is then either ready or has its problem set.
  subroutine load(row, curves)
    integer, intent(in) :: row
    type(curve), intent(inout) :: curves(row_count)
    type(description), allocatable :: rows(:)
    type(column), allocatable :: columns(:)
    double precision, allocatable :: times(:)
    integer :: wanted(row_count), n, k

    allocate (rows(row_count))
    call describe(row, rows(row))
    n = 0
    do k = 1, row_count
      call describe(k, rows(k))
      if (curves(k)%is_ready .or. rows(k)%file /= rows(row)%file) cycle
      n = n + 1
      wanted(n) = k
    end do
    allocate (columns(n))
    do k = 1, n
      columns(k)%name = rows(wanted(k))%column
    end do
    call read_table(rows(row)%file, times, columns)
    do k = 1, n
      if (allocated(columns(k)%problem)) then
        call move_alloc(columns(k)%problem, curves(wanted(k))%problem)
      else
        call fit(curves(wanted(k)), rows(wanted(k)), times, columns(k)%values)
      end if
    end do
  end subroutine

  ! A period that is longer than the data adds a knot, which leads back to the first value.
  subroutine fit(c, row, times, values)
    type(curve), intent(inout) :: c
    type(description), intent(in) :: row
    double precision, intent(in) :: times(:), values(:)
    double precision :: span, excess, slack
    integer :: n

    n = size(times)
    span = times(n) - times(1)
    c%period = merge(span, 0d0, row%left == 'repeat')
    excess = 0
    slack = 0
    if (row%period /= '') c%period = number_in(row%period)
    if (c%period > 0) then
      excess = (times(1) + c%period) - times(n)
      slack = 4*spacing(max(abs(times(1)), abs(times(n)), c%period))
    end if
    if (excess < -slack) then
      c%problem = 'the period is '//row%period//', but the data run from '//trim(real_text(times(1)))//' to '// &
        trim(real_text(times(n)))//'; lengthen it, or cut the data to one cycle ('//row%label//')'
    else if (excess > min(slack, span/(2*n))) then
      call join_knots(c, row, [times, times(1) + c%period], [values, values(1)])
    else
      call join_knots(c, row, times, values)
    end if
  end subroutine

  ! Makes lines or steps between the knots. Adding 0 turns -0 into 0, as the JavaScript engine does.
  subroutine join_knots(c, row, times, values)
    type(curve), intent(inout) :: c
    type(description), intent(in) :: row
    double precision, intent(in) :: times(:), values(:)
    integer :: n, i

    n = size(times)
    allocate (c%pieces(0:n))
    do i = 0, n
      c%pieces(i) = piece(times(max(i, 1)) + 0d0, values(max(i, 1)) + 0d0, 0d0, 0d0, 0d0, -infinity(), infinity())
    end do
    do i = 1, n - 1
      associate (p => c%pieces(i), next => c%pieces(i + 1))
        if (row%method == 'next') call make_constant(p, next%y)
        if (row%method /= 'linear') cycle
        p%b = (next%y - p%y)/(next%start - p%start) + 0d0
        p%low = min(p%y, next%y)
        p%high = max(p%y, next%y)
      end associate
      if (abs(c%pieces(i)%b) <= huge(0d0)) cycle
      c%problem = 'the slope after time '//trim(real_text(times(i)))//' is too steep; rescale the data ('// &
        row%label//')'
      deallocate (c%pieces)
      return
    end do
    call set_extrapolation(c%pieces(0), row%left, c%pieces(1)%b)
    call set_extrapolation(c%pieces(n), row%right, c%pieces(n - 1)%b)
    c%slack(1) = max(4*spacing(times(1)), end_slack*(times(2) - times(1)))
    c%slack(2) = max(4*spacing(times(n)), end_slack*(times(n) - times(n - 1)))
    call make_ready(c, row%left, row%right)
  end subroutine

  subroutine set_extrapolation(tail, rule, slope)
    type(piece), intent(inout) :: tail
    character(len=*), intent(in) :: rule
    double precision, intent(in) :: slope
    select case (rule)
    case ('linear', 'extend')
      tail%b = slope
    case ('error', 'nan', 'hold', 'repeat')
    case default
      call make_constant(tail, number_in(rule))
    end select
  end subroutine

  ! Makes a piece give one value everywhere but at its start.
  subroutine make_constant(p, value)
    type(piece), intent(inout) :: p
    double precision, intent(in) :: value
    p%low = value
    p%high = value
  end subroutine
end module forcings_loader
