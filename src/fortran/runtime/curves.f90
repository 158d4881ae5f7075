! A forcing as a piecewise polynomial, with an index that finds a piece in constant time.
module forcings_curves
  use, intrinsic :: iso_fortran_env, only: int64
  use forcings_text, only: infinity, is_nan, is_same
  implicit none
  private
  public :: description, piece, line, curve, make_ready, extrapolates, ends_in_error, ends_in_nan, max_time

  integer, parameter :: extrapolates = 0, ends_in_error = 1, ends_in_nan = 2
  ! Times up to this size can be subtracted from each other without overflow.
  double precision, parameter :: max_time = 1d300
  ! Past this many cycles, arithmetic could miss a time's cycle by more than one.
  double precision, parameter :: max_cycles = 2d0**50
  integer, parameter :: buckets_per_piece = 2

  ! What the generator knew about a forcing. The rules for the two sides and the period may be numbers in text.
  type description
    character(len=:), allocatable :: name, label, file, column, method, left, right, period
    logical :: has_default = .false.
  end type

  ! With s = time - start: y at s = 0, and elsewhere y + s*(b + s*(c + s*d)) held between low and high.
  type piece
    double precision :: start, y, b, c, d, low, high
  end type

  ! A straight or level piece: y + s*b, held between its own y and the next one. An infinite b steps there at once.
  type line
    double precision :: start, y, b
  end type

  type curve
    ! A cached piece is used only if its number is below this. It is 0 while the curve is not ready, or if it repeats.
    integer(int64) :: cache_limit = 0
    logical :: is_ready = .false.
    ! Piece 0 lies before the data, and the last piece after them.
    type(piece), allocatable :: pieces(:)
    ! A smaller copy of the pieces, which fits the processor's cache better. Searches use its starts, and may look
    ! one past the last piece, so that one stands twice.
    type(line), allocatable :: lines(:)
    ! Whether the lines give the same values as the pieces do within the data.
    logical :: is_linear = .false.
    ! For each bucket of equal width, and one past the last: the last piece that starts in an earlier bucket.
    integer, allocatable :: buckets(:)
    double precision :: buckets_per_time = 0, first = 0, last = 0, period = 0, frequency = 0
    ! From earliest to latest, a lookup needs no rule for the outside and cannot overflow.
    double precision :: earliest = 0, latest = 0
    ! For each side: what happens past it, and by how much a time may miss it and still count as that end.
    integer :: ends(2) = extrapolates
    double precision :: slack(2) = 0
    ! Why the last attempt to load failed.
    character(len=:), allocatable :: problem
  end type

contains

  ! Derives the other fields of a curve whose pieces, period and slack are set.
  subroutine make_ready(c, left, right)
    type(curve), intent(inout) :: c
    character(len=*), intent(in) :: left, right
    double precision :: reach
    integer :: n

    n = ubound(c%pieces, 1)
    c%first = c%pieces(1)%start
    c%last = c%pieces(n)%start
    c%ends = [end_rule(left), end_rule(right)]
    reach = 2*max_time
    if (c%period > 0) then
      c%frequency = 1/c%period
      if (c%period < reach/max_cycles) reach = c%period*max_cycles
    end if
    c%earliest = merge(max(c%first - reach, -max_time), c%first, c%ends(1) == extrapolates)
    c%latest = merge(min(c%first + reach, max_time), c%last, c%ends(2) == extrapolates)
    call make_lines(c, n)
    call index_pieces(c, n)

    ! Other threads read these two without a lock, so they are written last.
    !$omp flush
    if (c%period <= 0) c%cache_limit = n
    c%is_ready = .true.
  end subroutine

  pure integer function end_rule(rule)
    character(len=*), intent(in) :: rule
    end_rule = extrapolates
    if (rule == 'error') end_rule = ends_in_error
    if (rule == 'nan') end_rule = ends_in_nan
  end function

  ! Copies the pieces into lines, and sets is_linear if that loses nothing.
  subroutine make_lines(c, n)
    type(curve), intent(inout) :: c
    integer, intent(in) :: n
    integer :: i

    allocate (c%lines(0:n + 1))
    do i = 0, n + 1
      associate (p => c%pieces(min(i, n)))
        c%lines(i) = line(p%start, p%y, p%b)
      end associate
    end do
    do i = 1, n - 1
      associate (p => c%pieces(i), y => c%pieces(i + 1)%y)
        if (is_nan(p%y) .or. is_nan(y) .or. .not. all(is_same([p%c, p%d], 0d0))) return
        if (all(is_same([p%low, p%high], y))) then
          c%lines(i)%b = sign(infinity(), y - p%y)
        else if (.not. all(is_same([p%low, p%high], [min(p%y, y), max(p%y, y)]))) then
          if (.not. all(is_same([p%b, p%low, p%high], [0d0, -infinity(), infinity()]))) return
        end if
      end associate
    end do
    c%is_linear = .true.
  end subroutine

  ! Knots and queries get their bucket from the same rising function, so round-off cannot put them out of order.
  subroutine index_pieces(c, n)
    type(curve), intent(inout) :: c
    integer, intent(in) :: n
    integer :: i, bucket

    if (c%last - c%first > 1d-290) c%buckets_per_time = buckets_per_piece*n/(c%last - c%first)
    allocate (c%buckets(0:buckets_per_piece*n + 1))
    c%buckets = 0
    do i = 1, n
      bucket = int((c%pieces(i)%start - c%first)*c%buckets_per_time)
      c%buckets(bucket + 1) = c%buckets(bucket + 1) + 1
    end do
    do bucket = 1, ubound(c%buckets, 1)
      c%buckets(bucket) = c%buckets(bucket) + c%buckets(bucket - 1)
    end do
  end subroutine
end module forcings_curves
