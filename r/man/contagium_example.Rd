\name{contagium_example}
\alias{contagium_example}
\title{The Example Files}
\description{The data and models that the help pages use. \file{README.md} among them names their sources.}
\usage{
contagium_example(name)
}
\arguments{
\item{name}{The name of a file.}
}
\value{Its path or, without \code{name}, the names of all.}
\examples{
contagium_example()
}
