! Reads the times and any number of columns from a file in one pass. A fault in one column spoils that column alone.
module forcings_tables
  use, intrinsic :: iso_fortran_env, only: int64
  use forcings_cells
  use forcings_curves, only: max_time
  use forcings_text, only: is_same, integer_text, quoted, real_text
  implicit none
  private
  public :: column, read_table

  integer, parameter :: max_bytes = 2000000000
  character(len=*), parameter :: or_embed = ', or generate with embed'
  character(len=*), parameter :: row_names = &
    'the first column holds row names, not times; write the file with row.names = FALSE'//or_embed

  type column
    character(len=:), allocatable :: name, problem
    double precision, allocatable :: values(:)
    integer :: position = 0
  end type

contains

  ! Afterwards each column has either a problem or a value for each of the times.
  subroutine read_table(file, times, columns)
    character(len=*), intent(in) :: file
    double precision, allocatable, intent(out) :: times(:)
    type(column), intent(inout) :: columns(:)
    character(len=:), allocatable :: text
    type(cell_list) :: cells
    character :: delimiter
    integer :: from, to, line, width, records, row, k
    logical :: has_unnamed_times, are_row_numbers, are_dates

    line = 0
    call read_text()
    if (.not. allocated(text)) return
    ! Packed and binary formats, and UTF-16, have zeros near their start.
    if (index(text(:min(256, len(text))), char(0)) > 0) then
      call fail_all('the file is not plain UTF-8 text; save it as CSV'//or_embed)
      return
    end if
    records = -1
    call rewind_text()
    do while (next_line(text, from, to, line))
      records = records + 1
    end do
    line = 0
    if (records < 2) then
      call fail_all('the file has fewer than two records; give a header and at least two')
      return
    end if
    allocate (times(records))
    do k = 1, size(columns)
      allocate (columns(k)%values(records))
    end do

    call rewind_text()
    are_dates = .true.
    do row = 0, records
      if (.not. next_line(text, from, to, line)) exit
      if (row == 0) call read_header(text(from:to))
      if (row > 0) call read_record(text(from:to))
      if (all([(allocated(columns(k)%problem), k=1, size(columns))])) return
    end do
    line = 0
    if (are_row_numbers) call fail_all(row_names)
    if (are_dates) call fail_all('the times are dates such as '//trim(real_text(times(1)))// &
      '; count them from a start'//or_embed)

  contains

    ! The unit is closed before anything is reported, since under R a report may never return.
    subroutine read_text()
      character(len=len(file) + 200) :: reason
      integer(int64) :: bytes
      integer :: unit, status

      open (newunit=unit, file=file, access='stream', form='unformatted', action='read', status='old', &
        iostat=status, iomsg=reason)
      if (status == 0) then
        inquire (unit, size=bytes)
        if (bytes > max_bytes) then
          call fail_all('the file is over the limit of 2 GB; split it or thin it')
        else
          allocate (character(len=int(max(bytes, 0_int64))) :: text)
          read (unit, iostat=status, iomsg=reason) text
        end if
        close (unit)
      end if
      if (status == 0) return
      if (allocated(text)) deallocate (text)
      reason = adjustl(reason(index(reason, ': ', back=.true.) + 1:))
      call fail_all('cannot read the file: '//trim(reason)//'; check the path and the working directory')
    end subroutine

    subroutine rewind_text()
      character(len=*), parameter :: byte_order_mark = char(239)//char(187)//char(191)
      from = merge(4, 1, text(:min(3, len(text))) == byte_order_mark)
      to = 0
      line = 0
    end subroutine

    ! Names may hold blanks where tabs or commas alone split both the header and the first record.
    subroutine read_header(header)
      character(len=*), intent(in) :: header
      character(len=:), allocatable :: name
      integer :: next_from, next_to, next, j, k

      next_from = from
      next_to = to
      next = line
      delimiter = any_delimiter
      if (next_line(text, next_from, next_to, next)) then
        if (splits_both(tab, header, text(next_from:next_to))) delimiter = tab
        if (delimiter == any_delimiter) then
          if (splits_both(',', header, text(next_from:next_to))) delimiter = ','
        end if
      end if
      call split(header, delimiter, cells)
      has_unnamed_times = cells%to(1) < cells%from(1)
      width = cells%count
      if (delimiter == tab) width = filled_width(cells)
      are_row_numbers = has_unnamed_times .and. filled_width(cells) > 2
      do j = 2, width
        call cell_text(header, cells, j, name)
        do k = 1, size(columns)
          if (name /= columns(k)%name) cycle
          if (columns(k)%position > 0) call fail(k, 'the header has column '//quoted(name)//' twice; rename one')
          columns(k)%position = j
        end do
      end do
      do k = 1, size(columns)
        if (columns(k)%position > 0) cycle
        call fail(k, 'the header has no column '//quoted(columns(k)%name)//' after the times; check the name'//or_embed)
      end do
    end subroutine

    subroutine read_record(record)
      character(len=*), intent(in) :: record
      integer :: k, j

      call split(record, delimiter, cells)
      if (.not. fits(cells, width, delimiter)) then
        call split(record, any_delimiter, cells)
        if (.not. fits(cells, width, any_delimiter)) then
          call fail_all('found '//trim(integer_text(cells%count))//' cells under a header of '// &
            trim(integer_text(width))//'; give each column one, with NA where there is no value')
          return
        end if
      end if
      call read_time(record(cells%from(1):cells%to(1)))
      are_dates = are_dates .and. is_packed_date(record(cells%from(1):cells%to(1)))
      are_row_numbers = are_row_numbers .and. any(is_same(times(row), dble([row - 1, row])))
      do k = 1, size(columns)
        if (allocated(columns(k)%problem)) cycle
        j = columns(k)%position
        if (j <= cells%count) call read_value(k, record(cells%from(j):cells%to(j)))
        if (j > cells%count) call read_value(k, '')
      end do
    end subroutine

    subroutine read_time(cell)
      character(len=*), intent(in) :: cell
      times(row) = 0
      if (has_unnamed_times .and. cells%quote(1) /= ' ') then
        call fail_all(row_names)
      else if (.not. read_number(cell, times(row))) then
        call fail_all('the time is '//quoted(cell)//', not a number; correct it'//or_embed//' to read dates')
      else if (abs(times(row)) > max_time) then
        call fail_all('time '//cell(:min(len(cell), 40))//' is too large; keep times within 1e300')
      else if (row > 1) then
        if (times(row) > times(row - 1)) return
        call fail_all('time '//trim(real_text(times(row)))//' does not come after '// &
          trim(real_text(times(row - 1)))//'; make the times strictly ascending'//or_embed)
      end if
    end subroutine

    subroutine read_value(k, cell)
      integer, intent(in) :: k
      character(len=*), intent(in) :: cell
      if (read_number(cell, columns(k)%values(row))) return
      call fail(k, 'column '//quoted(columns(k)%name)//' has '//quoted(cell)//', not a finite number; fill it in'// &
        or_embed//' to bridge gaps')
    end subroutine

    ! The path comes last, since R cuts a message at 255 characters.
    subroutine fail(k, problem)
      integer, intent(in) :: k
      character(len=*), intent(in) :: problem
      if (allocated(columns(k)%problem)) return
      if (line == 0) columns(k)%problem = problem//' (file "'//file//'")'
      if (line > 0) columns(k)%problem = problem//' (line '//trim(integer_text(line))//' of file "'//file//'")'
    end subroutine

    subroutine fail_all(problem)
      character(len=*), intent(in) :: problem
      integer :: k
      do k = 1, size(columns)
        call fail(k, problem)
      end do
    end subroutine
  end subroutine

  ! Whether a delimiter alone splits a header and a record alike, with a number first.
  logical function splits_both(delimiter, header, record)
    character, intent(in) :: delimiter
    character(len=*), intent(in) :: header, record
    type(cell_list) :: names, cells
    double precision :: time
    integer :: width

    call split(header, delimiter, names)
    call split(record, delimiter, cells)
    splits_both = read_number(record(cells%from(1):cells%to(1)), time)
    splits_both = splits_both .and. min(names%count, cells%count) > 1
    if (delimiter /= tab .or. .not. splits_both) return
    ! Tabs that are doubled in the header only line the columns up.
    width = filled_width(names)
    splits_both = fits(cells, width, tab) .and. all(names%to(2:width) >= names%from(2:width))
  end function

  ! Such as 20150201 or 201502010630. As a number it leaps at the end of each month.
  pure logical function is_packed_date(cell)
    character(len=*), intent(in) :: cell
    is_packed_date = any(len(cell) == [8, 10, 12, 14]) .and. verify(cell, '0123456789') == 0
    if (.not. is_packed_date) return
    is_packed_date = all([cell(1:2), cell(5:6), cell(7:8)] >= ['18', '01', '01']) .and. &
      all([cell(1:2), cell(5:6), cell(7:8)] <= ['20', '12', '31'])
  end function

  ! The number of cells up to the last that is not empty.
  pure integer function filled_width(cells) result(width)
    type(cell_list), intent(in) :: cells
    do width = cells%count, 2, -1
      if (cells%to(width) >= cells%from(width)) return
    end do
  end function

  ! Whether each cell is sure to stand under its own name. Only commas show which cells a short record lacks.
  pure logical function fits(cells, width, delimiter)
    type(cell_list), intent(in) :: cells
    integer, intent(in) :: width
    character, intent(in) :: delimiter
    if (cells%count < width) then
      fits = delimiter == ',' .and. cells%count > 1
    else
      fits = filled_width(cells) <= width
    end if
  end function
end module forcings_tables
