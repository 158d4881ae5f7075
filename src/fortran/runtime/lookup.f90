! The value of a forcing at a time: the same arithmetic as the JavaScript engine's, in the same order.
module forcings_lookup
  use, intrinsic :: iso_fortran_env, only: int64
  use forcings_curves
  use forcings_rows, only: row_count
  use forcings_store, only: curves, load_row, report_outside
  use forcings_text, only: is_nan, not_a_number
  implicit none
  private
  public :: curves, value_at
  ! Being public keeps these from being inlined, which would slow down every call of value_at.
  public :: value_after_miss, value_in_general

  ! The piece that each forcing used last. It is read once and then checked against the time, so no value depends
  ! on it, and threads may share it where this file is compiled without OpenMP.
  integer(int64), volatile, save :: cached_pieces(row_count) = 1
  !$omp threadprivate (cached_pieces)

contains

  ! The caller passes curves(row), since it knows that address at compile time.
  recursive double precision function value_at(c, row, time) result(value)
    type(curve) :: c
    integer, value :: row
    double precision, value :: time
    double precision :: s
    integer(int64) :: i

    i = cached_pieces(row)
    if (i < c%cache_limit) then
      s = time - c%lines(i)%start
      ! One branch for both ends of the piece, which is predictable in random order too.
      if (min(s, c%lines(i + 1)%start - time) > 0) then
        if (c%is_linear) then
          value = line_value(c%lines(i), c%lines(i + 1)%y, s)
        else
          value = polynomial(c%pieces(i), s)
        end if
        return
      end if
    end if
    value = value_after_miss(c, row, time, i)
  end function

  recursive double precision function value_after_miss(c, row, time, cached) result(value)
    type(curve) :: c
    integer, value :: row
    double precision, value :: time
    integer(int64), value :: cached
    double precision :: s
    integer(int64) :: i

    if (.not. (c%cache_limit > 0 .and. time >= c%first .and. time < c%last)) then
      value = value_in_general(row, time)
      return
    end if
    ! Try the next piece, then the first two of the time's bucket, and only then search.
    i = min(cached + 1, c%cache_limit)
    if (min(time - c%lines(i)%start, c%lines(i + 1)%start - time) < 0) then
      i = c%buckets(bucket_of(c, time))
      i = i + merge(1, 0, c%lines(i + 1)%start <= time)
    end if
    if (c%lines(i + 1)%start <= time) i = search(c, time)
    cached_pieces(row) = i
    s = time - c%lines(i)%start
    if (s <= 0) then
      value = c%lines(i)%y
    else if (c%is_linear) then
      value = line_value(c%lines(i), c%lines(i + 1)%y, s)
    else
      value = polynomial(c%pieces(i), s)
    end if
  end function

  ! For all that the cached piece cannot serve: a curve not yet loaded, cycles, NaN, and times outside the data.
  recursive double precision function value_in_general(row, time) result(value)
    integer, value :: row
    double precision, value :: time
    integer :: side

    value = huge(0d0)
    if (.not. curves(row)%is_ready) then
      if (.not. load_row(row)) return
    end if
    associate (c => curves(row))
      side = merge(1, 2, time < c%first)
      if (is_nan(time)) then
        value = time
      else if (time >= c%earliest .and. time <= c%latest) then
        value = value_within(c, time)
      else if (c%period > 0) then
        value = not_a_number()
        if (abs(time) > huge(time)) return
        value = value_within(c, c%first + mod(mod(time - c%first, c%period) + c%period, c%period))
      else if (c%ends(side) == extrapolates) then
        value = value_far_outside(c%pieces(merge(0, ubound(c%pieces, 1), side == 1)), time)
      else if (max(c%first - time, time - c%last) <= c%slack(side)) then
        value = value_within(c, merge(c%first, c%last, side == 1))
      else if (c%ends(side) == ends_in_nan) then
        value = not_a_number()
      else
        call report_outside(row, time)
      end if
    end associate
  end function

  pure recursive double precision function value_within(c, time) result(value)
    type(curve), intent(in) :: c
    double precision, value :: time
    double precision :: shift, s
    integer(int64) :: i, last

    last = ubound(c%pieces, 1)
    shift = 0
    if (c%period > 0) then
      ! Subtracting the shift has round-off, so the piece is then checked against its start in this cycle.
      shift = cycle_of(c, time)*c%period
      i = min(search(c, min(max(time - shift, c%first), c%last)), last - 1)
      do while (i > 1 .and. time < c%pieces(i)%start + shift)
        i = i - 1
      end do
      do while (i < last - 1 .and. time >= c%pieces(i + 1)%start + shift)
        i = i + 1
      end do
    else if (time < c%first) then
      i = 0
    else
      i = search(c, min(time, c%last))
    end if
    s = time - (c%pieces(i)%start + shift)
    value = c%pieces(i)%y
    if (abs(s) > 0) value = polynomial(c%pieces(i), s)
  end function

  pure recursive double precision function cycle_of(c, time) result(n)
    type(curve), intent(in) :: c
    double precision, value :: time
    n = dble(floor((time - c%first)*c%frequency, int64))
    if (time < c%first + n*c%period) then
      n = n - 1
    else if (time >= c%first + (n + 1)*c%period) then
      n = n + 1
    end if
  end function

  pure recursive integer(int64) function bucket_of(c, time)
    type(curve), intent(in) :: c
    double precision, value :: time
    bucket_of = int((time - c%first)*c%buckets_per_time, int64)
  end function

  ! The last piece that starts at or before a time within the data.
  pure recursive integer(int64) function search(c, time) result(i)
    type(curve), intent(in) :: c
    double precision, value :: time
    integer(int64) :: bucket, length, half

    bucket = bucket_of(c, time)
    i = c%buckets(bucket)
    length = c%buckets(bucket + 1) - i + 1
    do
      half = ishft(length, -1)
      i = i + iand(half, -merge(1_int64, 0_int64, c%lines(i + half)%start <= time))
      length = length - half
      if (length <= 1) exit
    end do
  end function

  pure recursive double precision function line_value(l, next_y, s)
    type(line), intent(in) :: l
    double precision, value :: next_y, s
    line_value = min(max(l%y + s*l%b, min(l%y, next_y)), max(l%y, next_y))
  end function

  pure recursive double precision function polynomial(p, s)
    type(piece), intent(in) :: p
    double precision, value :: s
    polynomial = bounded(p, p%y + s*(p%b + s*(p%c + s*p%d)))
  end function

  ! A piece at a time that may be infinite, where a term that is 0 must not make NaN.
  pure recursive double precision function value_far_outside(p, time) result(value)
    type(piece), intent(in) :: p
    double precision, value :: time
    double precision :: terms(3)
    integer :: k

    terms = [p%c, p%b, p%y]
    value = p%d
    do k = 1, 3
      if (abs(value) > 0) value = (time - p%start)*value
      value = terms(k) + value
    end do
    value = bounded(p, value)
  end function

  ! Equal bounds, NaN ones too, replace any value.
  pure recursive double precision function bounded(p, value)
    type(piece), intent(in) :: p
    double precision, value :: value
    double precision :: low, high
    low = p%low
    high = p%high
    bounded = merge(value, low, low < value)
    bounded = merge(bounded, high, bounded < high)
  end function
end module forcings_lookup
