! Stand-ins for the two subroutines that R supplies under R CMD SHLIB.
subroutine rwarn(message)
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none
  character(len=*), intent(in) :: message
  write (error_unit, '(2a)') 'Warning: ', message
end subroutine rwarn

subroutine rexit(message)
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none
  character(len=*), intent(in) :: message
  write (error_unit, '(2a)') 'Error: ', message
  flush (error_unit)
  stop 1
end subroutine rexit
