/// @file
/// The whole API of fingerproof::oracle: what the commands check, table, merge and recheck do.
#pragma once

#include <fingerproof/oracle/check.hpp>
#include <fingerproof/oracle/existence.hpp>
#include <fingerproof/oracle/recheck.hpp>
#include <fingerproof/oracle/sheet.hpp>
#include <fingerproof/oracle/table.hpp>
