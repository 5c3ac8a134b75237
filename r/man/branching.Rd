% Generated from the commands' declarations by: scripts/build dev generated
\encoding{UTF-8}
\name{branching}
\alias{branching}
\title{Will it die out?}
\description{The chance that a few cases lead to a large outbreak, and the size and length of the chains that die out, from the number of people whom each case infects.}
\usage{
branching(..., offspring = NULL, infectives = 1, max_cases = 100, generations = 20,
  lifetime = NULL, times = NULL, method = "exact", environments = NULL, output = NULL,
  threads = NULL)
}
\arguments{
\item{offspring}{The number that one case infects, such as 'nbinom(mean=2,k=0.5)'.}
\item{infectives}{The number of cases introduced. Default: 1.}
\item{max_cases}{The most cases in the tables of sizes. Default: 100.}
\item{generations}{The generations in the tables. Default: 20.}
\item{lifetime}{The time from a case's infection until it is replaced by those it infects.}
\item{times}{With \code{lifetime}: the times to report.}
\item{method}{diffusion approximates many cases with exponential lifetimes. Choices: exact or diffusion. Default: exact.}
\item{environments}{In place of \code{offspring}: a TOML file of laws, and rules by which each generation draws one. A file is given by its path.}
\item{output}{A file to write the result to as well: .html, .json, .csv or .txt.}
\item{threads}{Use this many threads, not every core. Results do not change.}
\item{\dots}{Must be empty: the arguments after it need their full names.}
}
\value{A \link{contagium_result}.}
\examples{
# Three introductions of a disease with superspreading.
branching(offspring = "nbinom(mean=2.5,k=0.16)", infectives = 3)
# The cases after two and four weeks.
branching(offspring = "poisson(mean=1.5)", lifetime = "gamma(mean=6,sd=3)",
  times = c(14, 28))
# Infectiousness that changes with the weather.
branching(environments = contagium_example("models/weather.toml"))
}
