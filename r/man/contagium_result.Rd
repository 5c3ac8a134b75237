\name{contagium_result}
\alias{contagium_result}
\alias{contagium-package}
\alias{print.contagium_result}
\alias{summary.contagium_result}
\alias{plot.contagium_result}
\alias{coef.contagium_result}
\alias{vcov.contagium_result}
\alias{confint.contagium_result}
\alias{logLik.contagium_result}
\alias{as.data.frame.contagium_result}
\alias{tidy.contagium_result}
\alias{glance.contagium_result}
\alias{tidy}
\alias{glance}
\title{What Every Command Returns}
\description{
A result is a plain list. It holds the answer in words (\code{summary}), its figures (\code{values}),
the data frame \code{estimates}, the data frames in \code{tables}, and \code{warnings},
\code{assumptions} and \code{next_steps}. A report, or a result with \code{by}, has a result for each
part in \code{sections}.

Input that cannot be used is an error of class \code{contagium_refusal}. Each of a result's warnings
is signalled with the class \code{contagium_warning}.
}
\usage{
\method{print}{contagium_result}(x, \dots)
\method{summary}{contagium_result}(object, \dots)
\method{plot}{contagium_result}(x, which = NULL, ask = grDevices::dev.interactive(TRUE), \dots)
\method{coef}{contagium_result}(object, \dots)
\method{vcov}{contagium_result}(object, \dots)
\method{confint}{contagium_result}(object, parm, level = object$level, \dots)
\method{logLik}{contagium_result}(object, \dots)
\method{as.data.frame}{contagium_result}(x, row.names = NULL, optional = FALSE, \dots, table = NULL)
\method{tidy}{contagium_result}(x, conf.level = x$level, \dots)
\method{glance}{contagium_result}(x, \dots)
}
\arguments{
\item{x, object}{A result.}
\item{which}{The numbers of the charts to draw. The default is all.}
\item{ask}{Whether to wait before each new page.}
\item{parm}{The parameters, by name or number.}
\item{level, conf.level}{It must be that of the fit, since the intervals are profile intervals.}
\item{table}{The name of a table. The default is the estimates, or else the first table.}
\item{row.names, optional, \dots}{Not used.}
}
\value{
\code{vcov} is by the delta method. It is singular where some estimates are functions of others, 0
for a held parameter, and \code{NA} for one on a boundary or for two from different fits.
\code{tidy} gives a row for each estimate, or one for a test, and \code{glance} one row of the values.
}
\examples{
fit <- fit_removals(contagium_example("abakaliki.csv"), population = 120)
confint(fit, "r0")
tidy(fit)
plot(fit)
}
