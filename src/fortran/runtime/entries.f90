! Loads the data of every forcing anew. Without it they load on first use. From R: .Fortran("forcings_init").
recursive subroutine forcings_init()
  use forcings_store, only: load_all
  implicit none
  call load_all()
end subroutine forcings_init

! Drops the data. They load again on their next use.
subroutine forcings_clear()
  use forcings_store, only: clear_all
  implicit none
  call clear_all()
end subroutine forcings_clear
