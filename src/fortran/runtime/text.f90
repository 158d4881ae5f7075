! Numbers to and from text.
module forcings_text
  use, intrinsic :: iso_fortran_env, only: int64
  implicit none
  private
  public :: is_nan, is_same, not_a_number, infinity, number_in, real_text, integer_text, quoted, append

  integer(int64), parameter :: infinity_bits = int(z'7FF0000000000000', int64)
  integer(int64), parameter :: nan_bits = int(z'7FF8000000000000', int64)
  ! R cuts a message at 255 bytes. With quotes of this length, a forcing's name, the remedy and the line still fit.
  integer, parameter :: longest_quote = 34

contains

  ! Looks at the bits, since -ffast-math drops a comparison and ieee_arithmetic slows down every call.
  pure recursive logical function is_nan(x)
    double precision, value :: x
    is_nan = iand(transfer(x, 0_int64), huge(0_int64)) > infinity_bits
  end function

  elemental logical function is_same(x, y)
    double precision, intent(in) :: x, y
    is_same = transfer(x, 0_int64) == transfer(y, 0_int64)
  end function

  pure recursive double precision function not_a_number()
    not_a_number = transfer(nan_bits, 0d0)
  end function

  pure double precision function infinity()
    infinity = transfer(infinity_bits, 0d0)
  end function

  double precision function number_in(text)
    character(len=*), intent(in) :: text
    read (text, *) number_in
  end function

  ! The fewest digits that read back as x.
  character(len=32) function real_text(x)
    double precision, intent(in) :: x
    character(len=32) :: edit, scientific
    character(len=17) :: figures
    double precision :: again
    integer :: n, power, status

    do n = 1, 17
      write (edit, '(a, i0, a)') '(es32.', n - 1, 'e3)'
      write (scientific, edit) abs(x)
      read (scientific, *, iostat=status) again
      if (n == 17 .or. (status == 0 .and. again >= abs(x) .and. again <= abs(x))) exit
    end do
    scientific = adjustl(scientific)
    if (abs(x) <= huge(x)) then
      figures = scientific(1:1)//scientific(3:n + 1)
      read (scientific(n + 3:), *) power
      if (power < -6 .or. power > 20) then
        write (real_text, '(2a, sp, i0)') scientific(:merge(1, n + 1, n == 1)), 'e', power
      else if (power < 0) then
        real_text = '0.'//repeat('0', -power - 1)//figures
      else if (n <= power + 1) then
        real_text = figures(:n)//repeat('0', power + 1 - n)
      else
        real_text = figures(:power + 1)//'.'//figures(power + 2:)
      end if
    else
      real_text = scientific
    end if
    if (x < 0) real_text = '-'//real_text(:31)
  end function

  character(len=11) function integer_text(n)
    integer, intent(in) :: n
    write (integer_text, '(i0)') n
  end function

  ! How many bytes of a text a message shows. No character of UTF-8 is cut in two.
  pure integer function shown_length(text) result(n)
    character(len=*), intent(in) :: text
    n = len(text)
    if (n <= longest_quote) return
    do n = longest_quote - 3, 1, -1
      if (ichar(text(n + 1:n + 1))/64 /= 2) return
    end do
  end function

  ! A file's text as it should stand in a message: short and printable.
  pure function quoted(text)
    character(len=*), intent(in) :: text
    character(len=shown_length(text) + merge(5, 2, len(text) > longest_quote)) :: quoted
    integer :: i
    quoted = '"'//text(:shown_length(text))//'...'
    quoted(len(quoted):) = '"'
    do i = 1, len(quoted)
      if (ichar(quoted(i:i)) < 32) quoted(i:i) = '?'
    end do
  end function

  pure recursive subroutine append(text, more)
    character(len=:), allocatable, intent(inout) :: text
    character(len=*), intent(in) :: more
    if (.not. allocated(text)) text = ''
    text = text//more
  end subroutine
end module forcings_text
