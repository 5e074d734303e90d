// What a table is asked to hold, and the command that records it.
#pragma once

#include "oracle/table/table.hpp"

namespace fingerproof::oracle {

// These throw InvalidInput, naming the parameter.

/// A table with its kind, results, digits, count and command.
/// The parameter of its surface tension is given, since it may come from a file of cases.
TableData header_for(const TableRequest& request, long digits, TensionParameter parameter);
/// The cases of the request's lists.
std::vector<Inputs> grid_of(const TableRequest& request);
/// Those of its lists, or of its file.
std::vector<Inputs> cases_of(const TableRequest& request);
/// The command that makes the table.
std::string command_of(const TableRequest& request, long digits);
/// The request and the digits that a table's command records.
std::pair<TableRequest, long> parse_command(const std::string& command);

/// Whether its proved widths may be read from the shipped branches.
bool reads_shipped(const TableRequest& request);

} // namespace fingerproof::oracle
