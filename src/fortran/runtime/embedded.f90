! Makes curves from pieces that were fitted beforehand. Their numbers come as text, which compiles far faster than
! constants do and can hold NaN and infinity. In it, 3*7 stands for 7 7 7.
module forcings_embedded
  use forcings_curves
  use forcings_rows, only: describe
  implicit none
  private
  public :: read_numbers, set_pieces

contains

  subroutine read_numbers(numbers, count, text)
    integer, value :: count
    double precision, intent(out) :: numbers(count)
    character(len=*), intent(in) :: text
    read (text, *) numbers
  end subroutine

  ! The columns of fields are start, y, b, c, d, low and high. In rest stand the period and the slack at both ends.
  subroutine set_pieces(c, row, fields, rest)
    type(curve), intent(inout) :: c
    integer, intent(in) :: row
    double precision, intent(in) :: fields(0:, :)
    character(len=*), intent(in) :: rest
    type(description) :: about
    integer :: i

    allocate (c%pieces(0:ubound(fields, 1)))
    do i = 0, ubound(fields, 1)
      c%pieces(i) = piece(fields(i, 1), fields(i, 2), fields(i, 3), fields(i, 4), fields(i, 5), fields(i, 6), fields(i, 7))
    end do
    read (rest, *) c%period, c%slack
    call describe(row, about)
    call make_ready(c, about%left, about%right)
  end subroutine
end module forcings_embedded
