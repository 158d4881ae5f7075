! Text into lines, lines into cells, and cells into numbers.
module forcings_cells
  implicit none
  private
  public :: cell_list, next_line, split, cell_text, read_number, tab, any_delimiter

  character, parameter :: tab = achar(9), line_feed = achar(10), carriage_return = achar(13)
  ! Stands for a run of white space, or one comma with any white space around it.
  character, parameter :: any_delimiter = ' '

  ! Where the cells of a line lie, without their quotes. A cell that had none has a blank as its quote.
  type cell_list
    integer :: count = 0
    integer, allocatable :: from(:), to(:)
    character, allocatable :: quote(:)
  end type

contains

  ! Moves from and to onto the next line that is neither blank nor a comment. Lines end in LF, CRLF or CR.
  logical function next_line(text, from, to, number) result(found)
    character(len=*), intent(in) :: text
    integer, intent(inout) :: from, to, number
    integer :: lead

    found = .false.
    do while (.not. found)
      if (number > 0) then
        from = to + 2
        if (from > len(text)) return
        if (text(to + 1:from) == carriage_return//line_feed) from = from + 1
      end if
      number = number + 1
      to = from - 1
      do while (to < len(text))
        if (text(to + 1:to + 1) == line_feed .or. text(to + 1:to + 1) == carriage_return) exit
        to = to + 1
      end do
      ! Spreadsheets write an empty row as bare commas.
      if (verify(text(from:to), ' ,'//tab) == 0) cycle
      lead = from + verify(text(from:to), ' '//tab) - 1
      found = text(lead:lead) /= '#'
    end do
  end function

  ! Splits at each comma, at each tab, or at any_delimiter. A # after white space starts a comment.
  subroutine split(line, delimiter, cells)
    character(len=*), intent(in) :: line
    character, intent(in) :: delimiter
    type(cell_list), intent(inout) :: cells
    character(len=2) :: padding
    character(len=3) :: separators
    integer :: at, from, closing

    if (allocated(cells%from)) then
      if (size(cells%from) <= len(line)) deallocate (cells%from, cells%to, cells%quote)
    end if
    if (.not. allocated(cells%from)) allocate (cells%from(len(line) + 1), cells%to(len(line) + 1), cells%quote(len(line) + 1))
    padding = ' '//merge(' ', tab, delimiter == tab)
    separators = merge(' ,'//tab, repeat(delimiter, 3), delimiter == any_delimiter)
    cells%count = 0
    at = 1
    do
      call skip_padding()
      from = at
      closing = closing_quote(line, at)
      if (closing > 0) at = closing + 1
      do while (at <= len(line))
        if (index(separators, line(at:at)) > 0 .or. is_comment()) exit
        at = at + 1
      end do
      call add_cell(from, from - 1 + verify(line(from:at - 1), padding, back=.true.))
      call skip_padding()
      if (at > len(line)) exit
      if (is_comment()) exit
      if (index(separators, line(at:at)) > 0) at = at + 1
    end do

  contains

    subroutine skip_padding()
      do while (at <= len(line))
        if (index(padding, line(at:at)) == 0) exit
        at = at + 1
      end do
    end subroutine

    ! A spreadsheet's errors, such as #N/A, are cells and not comments.
    pure logical function is_comment()
      is_comment = .false.
      if (at == 1 .or. line(at:at) /= '#') return
      is_comment = index(' '//tab, line(at - 1:at - 1)) > 0 .and. all(line(at:min(at + 3, len(line))) /= &
        ['#N/A', '#DIV', '#NUM', '#REF', '#VAL', '#NAM'])
    end function

    subroutine add_cell(first, last)
      integer, intent(in) :: first, last
      integer :: inset
      inset = merge(1, 0, closing > 0 .and. closing == last)
      cells%count = cells%count + 1
      cells%from(cells%count) = first + inset
      cells%to(cells%count) = last - inset
      cells%quote(cells%count) = ' '
      if (inset > 0) cells%quote(cells%count) = line(first:first)
    end subroutine
  end subroutine

  ! Where the quote that opens at a position closes; 0 if none opens there or it stays open. A doubled quote is text.
  pure integer function closing_quote(line, opening) result(at)
    character(len=*), intent(in) :: line
    integer, intent(in) :: opening
    integer :: step

    at = 0
    if (scan(line(opening:min(opening, len(line))), '"''') == 0) return
    at = opening
    do
      step = index(line(at + 1:), line(opening:opening))
      at = merge(at + step, 0, step > 0)
      if (at == 0 .or. at == len(line)) return
      if (line(at + 1:at + 1) /= line(opening:opening)) return
      at = at + 1
    end do
  end function

  subroutine cell_text(line, cells, j, text)
    character(len=*), intent(in) :: line
    type(cell_list), intent(in) :: cells
    integer, intent(in) :: j
    character(len=:), allocatable, intent(out) :: text
    integer :: at, step

    text = line(cells%from(j):cells%to(j))
    if (cells%quote(j) == ' ') return
    at = 0
    do
      step = index(text(at + 1:), repeat(cells%quote(j), 2))
      if (step == 0) return
      at = at + step
      text = text(:at)//text(at + 2:)
    end do
  end subroutine

  ! Fortran's own reading would take "1/2" for 1, "3*7" for 7 and "2020-01" for 202, so the form is checked first.
  logical function read_number(cell, x) result(is_number)
    character(len=*), intent(in) :: cell
    double precision, intent(out) :: x
    integer :: from, to, mark, status

    x = 0
    is_number = .false.
    from = verify(cell, ' ')
    to = len_trim(cell)
    if (from == 0) return
    mark = scan(cell, 'eEdD')
    if (mark > 0) then
      if (.not. is_signed(cell(mark + 1:to), '0123456789')) return
      to = mark - 1
    end if
    if (.not. is_signed(cell(from:to), '.0123456789') .or. index(cell, '.') /= index(cell, '.', back=.true.)) return
    read (cell, *, iostat=status) x
    is_number = status == 0 .and. abs(x) <= huge(x)
  end function

  ! Whether text is an optional sign and then allowed characters, with a digit among them.
  pure logical function is_signed(text, allowed)
    character(len=*), intent(in) :: text, allowed
    is_signed = scan(text, '0123456789') > 0
    if (is_signed) is_signed = verify(text(1 + scan(text(1:1), '+-'):), allowed) == 0
  end function
end module forcings_cells
