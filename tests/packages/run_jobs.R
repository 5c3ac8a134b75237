# Runs the calls in jobs.json, tries every method on each result, and writes results.json.
library(contagium)
options(warn = 2)
grDevices::cairo_pdf("charts.pdf", onefile = TRUE)

figures <- function(result) {
  list(
    values = result$values,
    estimates = lapply(split(result$estimates, rownames(result$estimates)), as.list),
    tables = lapply(result$tables, as.list),
    sections = lapply(result$sections, figures)
  )
}

run_job <- function(job) {
  arguments <- lapply(job$arguments, function(value) {
    if (grepl("\\.csv$", value)) utils::read.csv(value) else value
  })
  result <- suppressWarnings(do.call(job[["function"]], arguments), "contagium_warning")
  plot(result)
  utils::capture.output(print(result), print(summary(result)), confint(result), vcov(result))
  stopifnot(is.data.frame(tidy(result)), is.data.frame(as.data.frame(result)))
  stopifnot(nrow(glance(result)) <= 1)
  figures(result)
}

results <- lapply(jsonlite::read_json("jobs.json"), run_job)
jsonlite::write_json(results, "results.json", digits = I(15), na = "string", auto_unbox = TRUE)
