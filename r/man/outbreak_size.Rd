% Generated from the commands' declarations by: scripts/build dev generated
\encoding{UTF-8}
\name{outbreak_size}
\alias{outbreak_size}
\title{How big will the outbreak get?}
\description{Gives the exact chance of every final size, the first cases included. An outbreak is called major if it gets halfway to the size it would reach if chance played no part.}
\usage{
outbreak_size(..., model = "sir", population = NULL, infectives = 1, immune = 0,
  r0 = NULL, beta = NULL, gamma = NULL, infectious_period = NULL, sigma = NULL,
  latent_period = NULL, carrier_fraction = NULL, p = NULL, set = NULL, major = NULL,
  method = "exact", output = NULL, threads = NULL)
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
\item{major}{Call an outbreak major if it has at least this many cases.}
\item{method}{All but exact are approximations for a large population. Choices: exact, normal, critical or poisson. Default: exact.}
\item{output}{A file to write the result to as well: .html, .json, .csv or .txt.}
\item{threads}{Use this many threads, not every core. Results do not change.}
\item{\dots}{Must be empty: the arguments after it need their full names.}
}
\value{A \link{contagium_result}.}
\examples{
# One case arrives in a school of 500, and each case infects 1.8 others.
outbreak_size(population = 500, r0 = 1.8)
# The same with 150 immune, and a realistic infectious period.
outbreak_size(population = 500, immune = 150, r0 = 1.8,
  infectious_period = "gamma(mean=5,sd=2)")
# A dormitory in which inoculation takes effect in the third generation.
outbreak_size(model = "reed-frost", population = 12, p = c(0.2, 0.2, 0.05))
# The normal approximation, beside the exact answer.
outbreak_size(population = 20000, infectives = 100, r0 = 2, method = "normal")
}
