% Generated from the commands' declarations by: scripts/build dev generated
\encoding{UTF-8}
\name{outbreak_cost}
\alias{outbreak_cost}
\title{How much will the outbreak cost?}
\description{Gives the exact law of a cost with two parts: one for each infectious case in each unit of time, and one for each unit of time until the outbreak ends.}
\usage{
outbreak_cost(..., model = "sir", population = NULL, infectives = 1, immune = 0,
  r0 = NULL, beta = NULL, gamma = NULL, infectious_period = NULL, sigma = NULL,
  latent_period = NULL, carrier_fraction = NULL, p = NULL, set = NULL,
  per_case_time = NULL, per_time = NULL, costs = NULL, method = "exact", output = NULL,
  threads = NULL)
}
\arguments{
\item{model}{The model, or a TOML file with your own. Choices: si, sir, seir, carrier, reed-frost, greenwood, embedded-si or embedded-sir. Default: sir. A file is given by its path.}
\item{population}{Everyone in the community, the first cases included.}
\item{infectives}{The number infectious at the start. Default: 1.}
\item{immune}{The number immune at the start. They count in the population. Default: 0.}
\item{r0}{How many people one case infects when all others are susceptible.}
\item{beta}{Infections occur at rate beta*S*I/N.}
\item{gamma}{The removal rate: 1 over the mean infectious period.}
\item{infectious_period}{In place of \code{gamma}: 'gamma(mean=5,sd=2)', 'fixed(5)' or the like.}
\item{sigma}{For seir: 1 over the mean latent period.}
\item{latent_period}{In place of \code{sigma}. 'gamma(mean=4,shape=3)' has three Erlang stages.}
\item{carrier_fraction}{For carrier: the chance that a new case goes undetected. The others are removed at once.}
\item{p}{For the chain binomials: the chance that one case infects one susceptible. A list gives it by generation, and the last value repeats.}
\item{set}{Changes a parameter of a model file. A named vector or list.}
\item{per_case_time}{The cost of one infectious case for one unit of time. It is 1 if neither cost is given, and otherwise 0.}
\item{per_time}{The cost of each unit of time until the outbreak ends.}
\item{costs}{Give the chance of costing no more than each of these.}
\item{method}{How to compute. Choices: exact. Default: exact.}
\item{output}{A file to write the result to as well: .html, .json, .csv or .txt.}
\item{threads}{Use this many threads, not every core. Results do not change.}
\item{\dots}{Must be empty: the arguments after it need their full names.}
}
\value{A \link{contagium_result}.}
\examples{
# A sick day costs 120, and the response team 900 a day. Will 250,000 do?
outbreak_cost(population = 300, r0 = 2, gamma = 0.2, per_case_time = 120,
  per_time = 900, costs = 250000)
}
