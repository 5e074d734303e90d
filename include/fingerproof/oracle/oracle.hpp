/// @file
/// The whole API of fingerproof::oracle: certificates, tables, checks and the full problem.
#pragma once

#include <fingerproof/decimal.hpp>
#include <fingerproof/oracle/branches.hpp>
#include <fingerproof/oracle/certificate.hpp>
#include <fingerproof/oracle/check.hpp>
#include <fingerproof/oracle/curve.hpp>
#include <fingerproof/oracle/existence.hpp>
#include <fingerproof/oracle/full.hpp>
#include <fingerproof/oracle/recheck.hpp>
#include <fingerproof/oracle/sheet.hpp>
#include <fingerproof/oracle/stability.hpp>
#include <fingerproof/oracle/table.hpp>
