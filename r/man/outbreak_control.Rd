% Generated from the commands' declarations by: scripts/build dev generated
\encoding{UTF-8}
\name{outbreak_control}
\alias{outbreak_control}
\title{What control is enough?}
\description{Follows a case day by day, as it may be traced while incubating or isolated while infectious. Gives R, the chance of containment, and the mixes of measures that suffice.}
\usage{
outbreak_control(..., incubation = NULL, infectious_period = NULL, periods = NULL,
  contacts = NULL, transmission = NULL, detect_incubating = 0, detect_infectious = 0,
  protection = 0, zones = NULL, moves = NULL, infectious_moves = NULL, infectives = 1,
  output = NULL, threads = NULL)
}
\arguments{
\item{incubation}{The days from infection until a case is infectious.}
\item{infectious_period}{The days for which it is then infectious.}
\item{periods}{In place of those two, their joint law: the columns incubation, infectious_period and probability. A data frame, or a path.}
\item{contacts}{The people whom a case meets each day.}
\item{transmission}{The chance that a contact is infected.}
\item{detect_incubating}{Tracing: the daily chance that an incubating case is found and isolated. Default: 0.}
\item{detect_infectious}{Isolation: the same for an infectious case, before that day's contacts. Default: 0.}
\item{protection}{The share of infections that vaccines or masks prevent. Default: 0.}
\item{zones}{A column zone, and any of contacts, transmission, protection, detect_incubating and detect_infectious. A data frame, or a path.}
\item{moves}{Daily moves between zones: the columns from, to and probability. A data frame, or a path.}
\item{infectious_moves}{The moves of infectious cases, if they differ. A data frame, or a path.}
\item{infectives}{The number of cases introduced. Default: 1.}
\item{output}{A file to write the result to as well: .html, .json, .csv or .txt.}
\item{threads}{Use this many threads, not every core. Results do not change.}
\item{\dots}{Must be empty: the arguments after it need their full names.}
}
\value{A \link{contagium_result}.}
\examples{
# A tenth of infectious cases are found each day. Is that enough?
outbreak_control(incubation = "gamma(mean=5,sd=2)",
  infectious_period = "gamma(mean=6,sd=2)", contacts = "poisson(mean=8)",
  transmission = 0.06, detect_infectious = 0.1)
# Three made-up zones, with travel between them.
outbreak_control(incubation = "fixed(5)", infectious_period = "fixed(6)",
  transmission = 0.06, zones = contagium_example("zones.csv"),
  moves = contagium_example("moves.csv"))
}
