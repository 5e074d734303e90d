// Boxes and paths, as they are written in flags, inputs and witnesses.
#pragma once

#include <fingerproof/box.hpp>
#include <fingerproof/surface.hpp>

#include <string>
#include <vector>

namespace fingerproof::oracle {

using Path = std::vector<ComplexRational>;

/// `RE0,RE1,IM0,IM1`.
Box parse_box(std::string_view text);
std::string text_of(const Box& box);

/// `0,-1+i,2i`, `0,0;-1,1;0,2` or `(0,0),(-1,1),(0,2)`.
Path parse_path(std::string text);
std::string text_of(const Path& path);
/// The end of a path that is one segment from the tip.
ComplexRational parse_segment(const std::string& text);

} // namespace fingerproof::oracle
