! Times the generated function and the walk in turn, on the same queries. For each order of queries and each round it
! prints the order's name and both CPU times, in ns for one call.
program driver
  use forcings, only: generated
  use walk
  implicit none
  integer, parameter :: rounds = 9, calls = 2000000
  double precision, allocatable :: times(:), values(:), shares(:)
  integer :: n, unit, i

  open (newunit=unit, file='series.txt', action='read')
  read (unit, *)
  read (*, *) n
  allocate (times(n), values(n), shares(calls))
  read (unit, *) (times(i), values(i), i=1, n)
  call walk_init(times, values)
  call forcings_init()

  call race('solver order, 100 calls an interval', runge_kutta(25*n), 100*n)
  call race('solver order, 10 calls an interval', runge_kutta(5*n/2), 10*n)
  call race('one call at each knot', times, n)
  call random_seed(size=i)
  call random_seed(put=spread(20260101, 1, i))
  call random_number(shares)
  call race('random order', times(1) + shares*(times(n) - times(1)), 5000)

contains

  ! The times at which the classical Runge-Kutta method calls a model.
  function runge_kutta(steps) result(queries)
    integer, intent(in) :: steps
    double precision :: queries(4*steps)
    integer :: step
    queries = [(step + [0d0, 0.5d0, 0.5d0, 1d0], step=0, steps - 1)]
    queries = min(times(1) + queries/steps*(times(n) - times(1)), times(n))
  end function

  ! The walk gets only the first walked_calls queries, since it takes so long in random order. A sweep starts where
  ! the one before ended, so the way back to the first time is taken before the clock starts.
  subroutine race(order, queries, walked_calls)
    character(len=*), intent(in) :: order
    double precision, intent(in) :: queries(:)
    integer, intent(in) :: walked_calls
    double precision :: seconds(2), sums(2), from, to
    integer :: round, sweep, sweeps, k

    do k = 1, walked_calls
      if (abs(generated(queries(k)) - walked(queries(k))) > 1d-12) error stop 'the two disagree'
    end do
    sweeps = max(1, calls/size(queries))
    sums = 0
    do round = 1, rounds
      seconds = 0
      do sweep = 1, sweeps
        sums(1) = sums(1) + generated(queries(1))
        call cpu_time(from)
        sums(1) = sums(1) + generated_sum(queries)
        call cpu_time(to)
        seconds(1) = seconds(1) + (to - from)
        sums(2) = sums(2) + walked(queries(1))
        call cpu_time(from)
        sums(2) = sums(2) + walked_sum(queries(:walked_calls))
        call cpu_time(to)
        seconds(2) = seconds(2) + (to - from)
      end do
      print '(a, 2(";", f0.3))', order, 1d9*seconds/sweeps/[size(queries), walked_calls]
    end do
    if (.not. all(abs(sums) < huge(0d0))) error stop 'a lookup failed'
  end subroutine

  double precision function generated_sum(queries) result(total)
    double precision, intent(in) :: queries(:)
    integer :: k
    total = 0
    do k = 1, size(queries)
      total = total + generated(queries(k))
    end do
  end function

  double precision function walked_sum(queries) result(total)
    double precision, intent(in) :: queries(:)
    integer :: k
    total = 0
    do k = 1, size(queries)
      total = total + walked(queries(k))
    end do
  end function
end program driver
