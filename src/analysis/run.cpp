#include "contagium/analysis/run.hpp"

#include "analysis/data_options.hpp"
#include "analysis/groups.hpp"
#include "numeric/require.hpp"

namespace contagium {
namespace {

Result run_on_data(const Request& request) {
  const Data& data = request.data();
  if (data.size() == 0 && request.table("data").unread_columns.empty()) {
    refuse("{} has no rows of data", data.source());
  }
  Result result = request.command().run(request);
  result.command = request.command().name;
  result.columns = joined(data.log().columns, result.columns);
  result.warnings = joined(data.log().warnings, result.warnings);
  return result;
}

Result dispatch(const Request& request) {
  if (!request.has("data")) return request.command().run(request);
  const Request with_data = request.with_data(chosen_data(request));
  return request.has("by") ? run_by_group(with_data, run_on_data) : run_on_data(with_data);
}

}  // namespace

Result run(std::string_view command, const Arguments& arguments, const Context& context) {
  const Request request(find_command(command), arguments, context);
  Result result = dispatch(request);
  request.refuse_unread();
  result.command = command;
  if (result.title.empty()) result.title = request.command().question;
  result.inputs = joined(request.inputs(), result.inputs);
  return result;
}

}  // namespace contagium
