# approxfun and splinefun. The arguments are those of gsl.c.
arguments <- setNames(as.list(commandArgs(TRUE)), c("file", "method", "shape", "milliseconds", "tolerance"))
input <- file(arguments$file, "rb")
take <- function(count) readBin(input, "double", count)
counts <- take(3)
times <- take(counts[1])
values <- take(counts[1])
queries <- take(counts[3])
expected <- take(counts[3])
close(input)

# "ordered" spares R the sorting that it does not need here.
build <- function() {
  if (arguments$method == "linear") return(approxfun(times, values, ties = "ordered"))
  splinefun(times, values, method = "natural", ties = "ordered")
}

f <- build()
stopifnot(max(abs(f(queries) - expected)) <= as.numeric(arguments$tolerance) * max(abs(expected)))
passes <- c()
while (length(passes) < 3 || sum(passes) < as.numeric(arguments$milliseconds)) {
  start <- Sys.time()
  (if (arguments$shape == "build") build() else f)(queries)
  passes <- c(passes, 1000 * as.numeric(Sys.time() - start, units = "secs"))
}
cat(passes)
