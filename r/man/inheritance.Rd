% Generated from the commands' declarations by: scripts/build dev generated
\encoding{UTF-8}
\name{inheritance}
\alias{inheritance}
\title{Will the prone type become more common?}
\description{From a model of families, gives the law of a man's sons of each type, and the share of the prone type and of deaths from the disease in each generation.}
\usage{
inheritance(..., model, generations = 6, delay = NULL, output = NULL, threads = NULL)
}
\arguments{
\item{model}{A TOML file of kind families, as fit families writes. A file is given by its path.}
\item{generations}{How many to follow. Default: 6.}
\item{delay}{For families: fathers have each child this much later.}
\item{output}{A file to write the result to as well: .html, .json, .csv or .txt.}
\item{threads}{Use this many threads, not every core. Results do not change.}
\item{\dots}{Must be empty: the arguments after it need their full names.}
}
\value{A \link{contagium_result}.}
\examples{
# A made-up model, and the same with children five years later.
inheritance(model = contagium_example("models/families.toml"), delay = 5)
}
