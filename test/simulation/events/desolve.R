# Prints one line for each model of judges.test.js: its rows, cell by cell, and then the times of its roots.
library(deSolve)
solve <- function(...) {
  out <- lsodar(..., parms = NULL, rtol = 1e-12, atol = 1e-12)
  cat(sprintf("%.17g", c(t(out), attr(out, "troot"))), "\n")
}

solve(c(0, 0), seq(0, 72, 3), function(t, y, p) list(c(-0.8 * y[1], 0.8 * y[1] - 6 * y[2] / (20 + y[2]))),
  events = list(time = seq(0, 72, 12), func = function(t, y, p) y + c(100, 0)))

solve(c(10, 0), seq(0, 8, 0.5), function(t, y, p) list(c(y[2], -9.81 - 0.1 * y[2])),
  rootfunc = function(t, y, p) y[1], events = list(root = TRUE, func = function(t, y, p) c(0, -0.9 * y[2])))

solve(1, 0:30, function(t, y, p) list((0.5 + 0.3 * sin(t)) * y * (1 - y / 10)),
  rootfunc = function(t, y, p) y - 8, events = list(root = TRUE, func = function(t, y, p) y / 2))

solve(4, 0:30, function(t, y, p) list(0.1 * cos(t) - 0.3 * sqrt(y)), rootfunc = function(t, y, p) y - 1)
