! A forcing as a piecewise polynomial, with an index that finds a piece in constant time.
module forcings_curves
  use, intrinsic :: iso_fortran_env, only: int64
  use forcings_text, only: infinity, is_nan, is_same
  implicit none
  private
  public :: description, piece, line, curve, complete, goes_on, ends_in_error, ends_in_nan, max_time

  integer, parameter :: goes_on = 0, ends_in_error = 1, ends_in_nan = 2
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

  ! A piece in short: y + s*b, held between its own y and the next one. An infinite b steps to the next y at once.
  type line
    double precision :: start, y, b
  end type

  type curve
    ! The number of the last piece once the curve is ready, if it does not repeat; otherwise 0.
    integer(int64) :: hint_limit = 0
    logical :: is_ready = .false.
    ! Piece 0 lies before the data, and the last piece after them.
    type(piece), allocatable :: pieces(:)
    ! The pieces in short, so that lookups stay in the cache, and the last one twice. Searches use their starts.
    type(line), allocatable :: lines(:)
    ! Whether the lines give the same values as the pieces do within the data.
    logical :: is_plain = .false.
    ! For each bucket of equal width, and one past the last: the last piece that starts in an earlier bucket.
    integer, allocatable :: buckets(:)
    double precision :: buckets_per_time = 0, first = 0, last = 0, period = 0, frequency = 0
    ! The pieces answer for the times from earliest to latest.
    double precision :: earliest = 0, latest = 0
    ! For each side: what happens past it, and by how much a time may miss it and still count as that end.
    integer :: ends(2) = goes_on
    double precision :: slack(2) = 0
    ! Why the last attempt to load failed.
    character(len=:), allocatable :: problem
  end type

contains

  ! Readies a curve whose pieces, period and slack are set.
  subroutine complete(c, left, right)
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
    c%earliest = merge(max(c%first - reach, -max_time), c%first, c%ends(1) == goes_on)
    c%latest = merge(min(c%first + reach, max_time), c%last, c%ends(2) == goes_on)
    call shorten_pieces(c, n)
    call index_pieces(c, n)

    ! Other threads read these two without a lock, so they are written last.
    !$omp flush
    if (c%period <= 0) c%hint_limit = n
    c%is_ready = .true.
  end subroutine

  pure integer function end_rule(rule)
    character(len=*), intent(in) :: rule
    end_rule = goes_on
    if (rule == 'error') end_rule = ends_in_error
    if (rule == 'nan') end_rule = ends_in_nan
  end function

  subroutine shorten_pieces(c, n)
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
    c%is_plain = .true.
  end subroutine

  ! Knots and queries get their bucket from the same rising function, so round-off cannot send a query astray.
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
