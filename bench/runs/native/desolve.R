# Answers the requests of peer.ts with deSolve. The models are those below, or those of a library that is named second.
library(deSolve)
args <- commandArgs(trailingOnly = TRUE)
weather <- read.csv(args[1])
day <- seq_len(nrow(weather)) - 1
is_compiled <- length(args) > 1
if (is_compiled) dyn.load(args[2])

low <- approxfun(day, weather$temp_min, rule = 2)
high <- approxfun(day, weather$temp_max, rule = 2)
rain <- approxfun(day, weather$precipitation, "constant", rule = 2)
# A compiled model's forcings share one method, so the steps of the rain are drawn as lines.
forcings <- list(
  cbind(day, weather$temp_min),
  cbind(day, weather$temp_max),
  cbind(c(rbind(day, day + 1 - 1e-10)), rep(weather$precipitation, each = 2))
)

models <- list(
  pond = function(t, y, parms) list(c(0.2 * ((low(t) + high(t)) / 2 - y[1]), rain(t) - 0.1 * y[2])),
  robertson = function(t, y, parms) {
    first <- -0.04 * y[1] + 1e4 * y[2] * y[3]
    third <- 3e7 * y[2]^2
    list(c(first, -first - third, third))
  },
  hires = function(t, y, parms) {
    bound <- 280 * y[6] * y[8]
    list(c(
      -1.71 * y[1] + 0.43 * y[2] + 8.32 * y[3] + 0.0007,
      1.71 * y[1] - 8.75 * y[2],
      -10.03 * y[3] + 0.43 * y[4] + 0.035 * y[5],
      8.32 * y[2] + 1.71 * y[3] - 1.12 * y[4],
      -1.745 * y[5] + 0.43 * y[6] + 0.43 * y[7],
      -bound + 0.69 * y[4] + 1.71 * y[5] - 0.43 * y[6] + 0.69 * y[7],
      bound - 1.81 * y[7],
      -bound + 1.81 * y[7]
    ))
  },
  van_der_pol = function(t, y, parms) list(c(y[2], 1000 * (1 - y[1]^2) * y[2] - y[1])),
  ozone = function(t, y, parms) {
    sun <- sin(pi / 16 * ((t / 3600) %% 24 - 4))
    split <- y[3] * if (sun > 0) 1e-5 * exp(7 * sun^0.2) else 1e-40
    joined <- 1e5 * y[1]
    oxidised <- 1e-16 * y[2] * y[4]
    list(c(split - joined, split - oxidised + 1e6, oxidised - split, joined - oxidised))
  },
  column = function(t, y, parms) {
    n <- length(y)
    flow <- 0.05 * (n / 2)^2 * c(2 * ((low(t) + high(t)) / 2 - y[1]), y[-n] - y[-1], 0)
    list(flow[-(n + 1)] - flow[-1])
  },
  mackey_glass = function(t, y, parms) {
    earlier <- if (t > 17) lagvalue(t - 17) else 1.2
    list(0.2 * earlier / (1 + earlier^10) - 0.1 * y)
  },
  incubation = function(t, y, parms) {
    earlier <- if (t > 5) lagvalue(t - 5) else c(0.999, 0.001)
    list(c(0.01 * y[3] - 0.5 * y[1] * y[2], 0.5 * earlier[1] * earlier[2] - 0.2 * y[2], 0.2 * y[2] - 0.01 * y[3]))
  }
)
delayed <- c("mackey_glass", "incubation")

input <- file("stdin", "r")
while (length(line <- readLines(input, 1))) {
  parts <- strsplit(strsplit(line, "|", fixed = TRUE)[[1]], " ")
  name <- parts[[1]][1]
  call <- list(
    y = as.numeric(parts[[2]]), times = as.numeric(parts[[3]]), func = models[[name]], parms = NULL,
    method = parts[[1]][2], rtol = as.numeric(parts[[1]][3]), atol = as.numeric(parts[[1]][4]), maxsteps = 1e6
  )
  if (name == "column") call <- c(call, jactype = "bandint", bandup = 1, banddown = 1)
  if (is_compiled) {
    call <- modifyList(call, list(func = name, dllname = "models"))
    call["initfunc"] <- list(NULL)
    if (name %in% c("pond", "column")) call <- c(call, list(initforc = "use_weather", forcings = forcings))
  }
  # The solvers print their warnings, which would pass for the answer.
  sink(stderr())
  start <- Sys.time()
  out <- do.call(if (name %in% delayed) dede else ode, call)
  ms <- 1000 * as.numeric(Sys.time() - start, units = "secs")
  sink()
  cat(sprintf("%.17g", c(ms, attr(out, "istate")[3], out[, as.numeric(parts[[4]]) + 2])), "\n")
  flush(stdout())
}
