! Obeys one step from each line of input, and prints its result. Numbers travel as their bits.
include 'forcings.f95'

program driver
  use, intrinsic :: iso_fortran_env, only: int64
  include 'uses.inc'
  implicit none
  character(len=1000) :: line
  character(len=10) :: word
  integer(int64) :: bits(2)
  double precision :: time, z, value
  integer :: status

  do
    read (*, '(a)', iostat=status) line
    if (status /= 0) exit
    value = 0
    if (line == 'init') then
      call forcings_init()
    else if (line == 'clear') then
      call forcings_clear()
    else if (line(1:1) == '!') then
      call execute_command_line(line(2:))
    else
      read (line, *) word, bits
      time = transfer(bits(1), time)
      z = transfer(bits(2), z)
      select case (word)
      include 'calls.inc'
      end select
    end if
    print '(a, i0)', '= ', transfer(value, bits(1))
  end do
end program

subroutine rwarn(message)
  character(len=*), intent(in) :: message
  print '(2a)', 'rwarn ', message
end subroutine

subroutine rexit(message)
  character(len=*), intent(in) :: message
  print '(2a)', 'rexit ', message
end subroutine
