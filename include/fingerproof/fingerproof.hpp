// The whole public API.
#pragma once

#include <fingerproof/bifurcation.hpp>
#include <fingerproof/compare.hpp>
#include <fingerproof/constant.hpp>
#include <fingerproof/correction.hpp>
#include <fingerproof/decimal.hpp>
#include <fingerproof/errors.hpp>
#include <fingerproof/late_terms.hpp>
#include <fingerproof/point.hpp>
#include <fingerproof/profile.hpp>
#include <fingerproof/selection.hpp>
#include <fingerproof/surface.hpp>
#include <fingerproof/version.hpp>
